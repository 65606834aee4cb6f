import type { BlockView } from '../block-view';
import { markup } from '../markup';

export const dividerView: BlockView = () => markup`<hr class="lum-divider">`;
