const WEEK_MS = 7 * 24 * 3600_000;

/** @type {import('portico').ProcessAction} */
export default {
  async run({ itemIds: [id], jobs }) {
    await jobs.schedule('jobs/ask-for-blurb.js', { input: id, runAt: new Date(Date.now() + WEEK_MS) });
  },
};
