import type { Feature } from '@/lib/base/platform';
import { getBranchAccess, updateBranchAccess } from './branch-access';
import { listPageTrees, listPatterns } from './list-operations';

export const pageTreeFeature = {
  operations: { listPageTrees, listPatterns, getBranchAccess, updateBranchAccess },
} satisfies Feature;

export { pageTools, type PageTools } from './page-tools';
export { startOfPage } from './patterns';
export { editableTrees } from './trees';
