export { composeDeferredInterface, composePage, type ComposedPage, type PageAnswer } from './compose-page';
export { declaredParameters } from './declared-parameters';
export { parseHtml } from './html-tree';
export { HOLDER_ATTRIBUTE } from './layout';
export { locateById } from './locate-by-id';
export { readSiteFile } from './read-site-file';
export { readThemeFile } from './read-theme-file';
