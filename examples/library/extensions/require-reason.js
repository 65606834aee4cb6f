/** @type {import('portico').ProcessAction} */
export default {
  run({ parameters, refuse }) {
    // The book was added by the action before this one. Refusing undoes that too.
    if (parameters.rating === 1 && !parameters.blurb) refuse('Say why it deserves only one star.', 'blurb');
    return `“${parameters.title}” is on the shelf.`;
  },
};
