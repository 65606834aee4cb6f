/** @type {import('portico').DataProvider} */
export default {
  async load({ content, viewer }) {
    const limit = viewer.user ? 10 : 3;
    const { items } = await content.list({ filter: { rating: { gte: 4 } }, sort: '-rating', limit });
    return items.map(({ fields }) => ({ title: String(fields.title) }));
  },
};
