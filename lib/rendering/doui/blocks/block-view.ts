import type { SourceContext } from '@/lib/features/sources';
import type { InterfaceRequest } from '../request';
import type { BlockValues } from './block-values';
import type { Markup } from './markup';

export interface BlockContext {
  request: InterfaceRequest;
  source: SourceContext;
  /** The blocks are for the editor. */
  isCanvas: boolean;
  /** Those that an administrator allows in embeds, where one of the blocks needs to know. */
  frameHosts?: string[];
}

/** Where a block stands on its page. */
export interface BlockPlace {
  /** It opens the body, so its picture is wanted at once. */
  isFirst: boolean;
  /** Its title is the page's `h1`, and this stands in for an empty one. */
  pageTitle?: string;
  /** For the titles of its entries: one level below the heading that came before. */
  entryHeading: 'h2' | 'h3';
  /** The published blocks of a shared item. Empty for one that this block is inside of. */
  renderShared: (itemId: string) => Promise<string>;
}

/** The inside of a block's box. A block that gives nothing is left out. */
export type BlockView = (
  values: BlockValues,
  context: BlockContext & BlockPlace,
) => Markup | undefined | Promise<Markup | undefined>;
