// stars-control.xsl draws what setRenderData returns.
/** @type {import('portico').Control} */
export default {
  buildSubControls: () => [{ type: 'lum_requiredValueValidator', attributes: { errorMessage: 'Choose a rating.' } }],
  setRenderData: ({ value }) => ({
    choice: [1, 2, 3, 4, 5].map((stars) => ({ $value: stars, $chosen: String(stars) === value, $: '★'.repeat(stars) })),
  }),
};
