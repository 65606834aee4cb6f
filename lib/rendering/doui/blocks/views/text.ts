import type { BlockView } from '../block-view';

export const textView: BlockView = (values) => values.richText('html');
