import type { Feature } from '@/lib/base/platform';
import { createStyle, getDesign, listDesigns, listDesignVersions, saveDesign } from './design-operations';
import { discardTrial, tryDesign } from './trial-operations';

export const designOperations = {
  listDesigns,
  getDesign,
  saveDesign,
  createStyle,
  listDesignVersions,
  tryDesign,
  discardTrial,
};

export const designFeature = {
  operations: designOperations,
} satisfies Feature;

export { problemOf } from './design-files';
export { composeDesignTrial } from './trial-operations';
