import type { BlockView } from './block-view';
import { accordionView } from './views/accordion';
import { linkButton } from './views/button';
import { calloutView } from './views/callout';
import { cardsView } from './views/cards';
import { columnsView } from './views/columns';
import { dividerView } from './views/divider';
import { embedView } from './views/embed';
import { figuresView } from './views/figures';
import { filesView } from './views/files';
import { galleryView } from './views/gallery';
import { heroView } from './views/hero';
import { imageView } from './views/image';
import { interfaceView } from './views/interface';
import { listView } from './views/list';
import { quoteView } from './views/quote';
import { sharedView } from './views/shared';
import { tableView } from './views/table';
import { textView } from './views/text';

/** By the id of their block type. A definition's own `view` takes the place of one. */
export const BUILT_IN_VIEWS = new Map<string, BlockView>([
  ['text', textView],
  ['image', imageView],
  ['gallery', galleryView],
  ['hero', heroView],
  ['button', linkButton],
  ['cards', cardsView],
  ['columns', columnsView],
  ['quote', quoteView],
  ['accordion', accordionView],
  ['callout', calloutView],
  ['table', tableView],
  ['files', filesView],
  ['figures', figuresView],
  ['divider', dividerView],
  ['embed', embedView],
  ['list', listView],
  ['interface', interfaceView],
  ['shared', sharedView],
]);
