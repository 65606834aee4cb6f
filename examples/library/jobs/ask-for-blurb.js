/** @type {import('portico').Job} */
export default {
  async run({ input, content, viewer, mail }) {
    // The viewer is whoever added the book.
    const to = await viewer.email();
    const book = await content.get(String(input), { drafts: true });
    if (!mail.isAvailable || !to || !book || book.fields.blurb) return;
    await mail.send({ to, subject: `What is “${book.fields.title}” about?`, text: 'The book has no blurb yet.' });
  },
};
