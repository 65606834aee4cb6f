// The package's entry `portico/react`. It imports only its neighbours and React, so that any editor can resolve it,
// and an island can take it into the browser.
export { useLocale, useText } from './context.js';
export { Control, Controls } from './control.js';
export { DateText } from './date-text.js';
export { Image } from './image.js';
export { Holder, Menu } from './layout.js';
export { Link } from './link.js';
export { marks } from './marks.js';
export { Pagination } from './pagination.js';
export type * from './props.js';
export { RichText } from './rich-text.js';
