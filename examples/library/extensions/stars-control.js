/** @type {import('portico').Control} */
export default {
  buildSubControls: () => [{ type: 'lum_requiredValueValidator', attributes: { errorMessage: 'Choose a rating.' } }],
  setRenderData({ name, value, escapeHtml }) {
    const choices = [1, 2, 3, 4, 5].map((stars) => {
      const checked = String(stars) === value ? 'checked' : '';
      return `<label><input type="radio" name="${escapeHtml(name)}" value="${stars}" ${checked}> ${'★'.repeat(stars)}</label>`;
    });
    return `<fieldset class="lum-choices"><legend>Rating</legend>${choices.join('')}</fieldset>`;
  },
};
