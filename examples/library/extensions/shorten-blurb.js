/** @type {import('portico').PostLoadProcessor} */
export default {
  process(rows) {
    for (const row of rows) row.blurb &&= String(row.blurb).replace(/(?<=\.)\s.*/s, '');
  },
};
