/** @type {import('portico').Job} */
export default {
  async run({ search }) {
    // A real one would fetch them from another system.
    const branches = [{ id: 'harbour', title: 'The harbour branch', url: 'https://library.example.org/harbour' }];
    await search.put(branches);
    await search.keepOnly(branches.map(({ id }) => id));
  },
};
