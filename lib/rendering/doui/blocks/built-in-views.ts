import type { BlockView } from './block-view';
import { buttonView } from './views/button';
import { columnsView } from './views/columns';
import { textView } from './views/text';

/** By the id of their block type. A definition's own `view` takes the place of one. */
export const BUILT_IN_VIEWS = new Map<string, BlockView>([
  ['text', textView],
  ['button', buttonView],
  ['columns', columnsView],
]);
