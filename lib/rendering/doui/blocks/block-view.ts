import type { SourceContext } from '@/lib/features/sources';
import type { InterfaceRequest } from '../request';
import type { BlockValues } from './block-values';
import type { Markup } from './markup';

export interface BlockContext {
  request: InterfaceRequest;
  source: SourceContext;
  /** The blocks are for the editor. */
  isCanvas: boolean;
}

/** The inside of a block's box. A block that gives nothing is left out. */
export type BlockView = (values: BlockValues, context: BlockContext) => Markup | undefined;
