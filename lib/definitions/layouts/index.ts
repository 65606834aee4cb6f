export { hasScripts, parseHtml } from './html-tree';
export { layoutProblem } from './layout-problem';
export { belongsInHead, HOLDER_ATTRIBUTE, plainLayout, readLayout, type Layout } from './read-layout';
