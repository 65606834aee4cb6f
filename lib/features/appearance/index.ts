import type { Feature } from '@/lib/base/platform';
import { getAppearance, listAppearanceVersions, restoreAppearance, updateAppearance } from './appearance-operations';
import { describeAppearance, tryAppearance } from './form-operations';
import { uploadAppearanceFile } from './upload-operation';

export const appearanceFeature = {
  operations: {
    getAppearance,
    updateAppearance,
    listAppearanceVersions,
    restoreAppearance,
    uploadAppearanceFile,
    describeAppearance,
    tryAppearance,
  },
} satisfies Feature;

export { valuesSchema } from './appearance-operations';
export { layoutAppearance, layoutVariables, type Look, publishedLook, trialLook } from './look';
export { localizerOf } from './open-appearance';
export { lookInsertions, withoutReplaced } from './page-head';
export { readAppearanceFile, readPublicFile } from './public-files';
export { findSiteBrand, type SiteBrand } from './site-brand';
export { receiveImage } from './upload-operation';
