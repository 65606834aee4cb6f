import type { Feature } from '@/lib/base/platform';
import { getBranchAccess, updateBranchAccess } from './branch-access';
import { convertPage } from './convert-page';
import { duplicateTreePage } from './duplicate-page';
import { findTreePages, listTreePages } from './list-operations';
import { hideTreePage, moveTreePage } from './move-operations';
import { findSiteRows, listSiteRows } from './site-operations';
import { listPageTrees, listPatterns } from './tree-operations';

export const pageTreeFeature = {
  operations: {
    listPageTrees,
    listSiteRows,
    findSiteRows,
    listTreePages,
    findTreePages,
    moveTreePage,
    hideTreePage,
    duplicateTreePage,
    convertPage,
    listPatterns,
    getBranchAccess,
    updateBranchAccess,
  },
} satisfies Feature;

export { onlyTextOf } from './convertible';
export { pageTools, type PageTools } from './page-tools';
export { PATTERN_SOURCE, startOfPage } from './patterns';
export { editableTrees } from './trees';
