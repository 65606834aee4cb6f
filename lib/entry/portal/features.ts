import { startFeature } from '@/lib/administration/start';
import { studioFeature } from '@/lib/administration/studio';
import { designFeature } from '@/lib/administration/studio/design';
import { systemFeature } from '@/lib/administration/system';
import { transferFeature } from '@/lib/administration/transfer';
import { type Feature, platformFeature } from '@/lib/base/platform';
import { catalogFeature } from '@/lib/definitions/catalog';
import { alertsFeature } from '@/lib/features/alerts';
import { answersFeature } from '@/lib/features/answers';
import { appearanceFeature } from '@/lib/features/appearance';
import { builderFeature } from '@/lib/features/builder';
import { editorialFeature } from '@/lib/features/editorial';
import { formsFeature } from '@/lib/features/forms';
import { localUsersFeature } from '@/lib/features/local-users';
import { menusFeature } from '@/lib/features/menus';
import { monitorFeature } from '@/lib/features/monitor';
import { pageTreeFeature } from '@/lib/features/page-tree';
import { privacyFeature } from '@/lib/features/privacy';
import { publishingFeature } from '@/lib/features/publishing';
import { searchFeature } from '@/lib/features/search';
import { snippetsFeature } from '@/lib/features/snippets';
import { accessFeature } from '@/lib/model/access';
import { contentFeature } from '@/lib/model/content';
import { mediaFeature } from '@/lib/model/media';
import { structureFeature } from '@/lib/model/structure';
import { urlsFeature } from '@/lib/model/urls';
import { cacheFeature } from '@/lib/rendering/cache';
import { repeatingJobsFeature } from './extensions/repeating-jobs';

/** Subscribers, and the steps after a commit, run in this order: the audit trail first, and the page cache last. */
const FEATURES = [
  platformFeature,
  catalogFeature,
  accessFeature,
  structureFeature,
  mediaFeature,
  urlsFeature,
  contentFeature,
  appearanceFeature,
  publishingFeature,
  pageTreeFeature,
  menusFeature,
  localUsersFeature,
  formsFeature,
  answersFeature,
  builderFeature,
  studioFeature,
  startFeature,
  designFeature,
  systemFeature,
  monitorFeature,
  editorialFeature,
  privacyFeature,
  searchFeature,
  alertsFeature,
  snippetsFeature,
  transferFeature,
  repeatingJobsFeature,
  cacheFeature,
] as const;

export const features: readonly Feature[] = FEATURES;

/** The operations of all of them, each with its own type. */
type Merged<List> = List extends readonly [infer First extends Feature, ...infer Rest]
  ? First['operations'] & Merged<Rest>
  : unknown;

export const featureOperations = Object.assign({}, ...features.map(({ operations }) => operations)) as Merged<
  typeof FEATURES
>;
