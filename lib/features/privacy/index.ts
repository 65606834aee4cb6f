import type { Feature } from '@/lib/base/platform';
import { exportConsents, getTermsVersion, listConsents, pruneConsents } from './consent-operations';
import { getPrivacyOverview } from './overview';
import { listPurposes } from './purposes';
import { getPrivacy, updatePrivacy } from './terms-operations';

export const privacyFeature = {
  operations: {
    getPrivacy,
    updatePrivacy,
    getPrivacyOverview,
    getTermsVersion,
    listPurposes,
    listConsents,
    exportConsents,
  },
  jobs: [{ operation: pruneConsents, schedule: '27 4 * * *' }],
} satisfies Feature;

export { recordConsent } from './consent-operations';
export { type AskedPurpose, findTerms, inLocale, NECESSARY, privacyText, TERMS_SERVICE, termsOf } from './terms';
