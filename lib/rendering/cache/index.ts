import type { Feature } from '@/lib/base/platform';
import * as operations from './cache-operations';
import { copiesTopic } from './cached-rows';
import { syncPageCache } from './page-cache';
import { warmingsTopic, warmTopic } from './warmings';

export const cacheFeature = {
  operations: { ...operations },
  topics: [copiesTopic, warmTopic, warmingsTopic],
  afterCommit: syncPageCache,
} satisfies Feature;

export { startPageCache, stopPageCache } from './page-cache';
export { markStatus, withTags } from './with-tags';
export { checkPurges, countFailingPurges } from './purge/purge-status';
export { hasCachesInFront, setSharingHeaders, withoutSharingHeaders } from './purge/share-page';
export { demand, isCurrent, pageCacheSize, shapeVersion, trackServedPage, whenCaughtUp } from './served-pages';
export { revalidateChanges } from './revalidate-changes';
export { sharedFileHeaders } from './platform-tags';
export { WARMER_AGENT } from './warmer';
export type { AudienceNotes, CachedPage, RequestNotes, ServedPage } from './running-cache';
export {
  audiencePage,
  type AudienceRender,
  beginAudienceRender,
  currentSessions,
  isShareable,
  withAudience,
} from './audience-pages';
export { toAudienceKey } from './cached-url';
export type { Member, OpenToken } from './session-store';
