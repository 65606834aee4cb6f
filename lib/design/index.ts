import { createStyle, getDesign, listDesigns, listDesignVersions, saveDesign } from './design-operations';
import { discardTrial, tryDesign } from './trial-operations';

/** Those that REST serves. */
export const designOperations = {
  listDesigns,
  getDesign,
  saveDesign,
  createStyle,
  listDesignVersions,
  tryDesign,
  discardTrial,
};

export { problemOf } from './design-files';
export { composeDesignTrial } from './trial-operations';
