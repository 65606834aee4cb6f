/** @type {import('portico').UrlResolver} */
export default {
  resolveFriendlyPath: ({ fields }, currentPath) => `${currentPath}-${fields?.isbn}`,
};
