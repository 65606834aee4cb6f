export { resolveInHtml, type ResolveAddress } from './addresses';
export { exceededHtmlLimit, type HtmlLimits } from './html-limits';
export { isLayoutPart, pageLayouts, withParts } from './layout-parts';
export { hasScripts, parseHtml, parseRepeatedHtml, parseVerbatim } from './html-tree';
export { layoutProblem } from './layout-problem';
export { parseHtmlFragment } from './parse-html';
export { belongsInHead, HOLDER_ATTRIBUTE, MENU_ATTRIBUTE, plainLayout, readLayout, type Layout } from './read-layout';
export { splitSkipLink } from './skip-link';
