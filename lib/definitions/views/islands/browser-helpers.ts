// Built as `dist/island-helpers.js`, which is `portico/react` in the scripts of islands.
export * from '../react';
export { ViewContext } from '../react/context';
