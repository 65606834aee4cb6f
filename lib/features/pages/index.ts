import type { Feature } from '@/lib/base/platform';
import { convertPage } from './convert-page';
import { duplicateTreePage } from './duplicate-page';
import { findTreePages, listTreePages } from './list-operations';
import { hideTreePage, moveTreePage } from './move-operations';

export const pagesFeature = {
  operations: { listTreePages, findTreePages, moveTreePage, hideTreePage, duplicateTreePage, convertPage },
} satisfies Feature;

export { onlyTextOf } from './convertible';
