import { GenericURLResolver } from 'portico';

/** Ends a book's path with its ISBN. A channel or page that names this resolver keeps its path. */
export default class extends GenericURLResolver {
  /**
   * @override
   * @param {import('portico').WebResource} resource
   * @param {string} currentPath
   */
  resolveFriendlyPath(resource, currentPath) {
    const path = super.resolveFriendlyPath(resource, currentPath);
    const isbn = resource.fields?.isbn;
    return isbn ? `${path}-${isbn}` : path;
  }
}
