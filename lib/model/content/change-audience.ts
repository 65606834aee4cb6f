import type { Context, Db } from '@/lib/base/platform';
import { checkUsableAt } from '@/lib/model/access';
import { announceItems } from './announce-items';
import { audiencesOf, type VersionAudience, writeAudiences } from './audience';
import { recordAudienceChanges } from './audience-history';
import { instanceOfItem } from './branches';
import { commonAudience, isSameAudience, isWithinAudience, toAudience } from './compare-audiences';
import { findItems } from './find-items';
import type { Item } from './item';
import { LATEST } from './visibility';

/** What someone's choice of an audience does to an item. */
export interface AudiencePlan {
  before: string[];
  after: string[];
  narrows: boolean;
  /** The stored versions whose audience changes at once. */
  changed: VersionAudience[];
}

/** The latest, the published and the scheduled version of each translation: those that visitors get, or may yet. */
async function currentAudiences(db: Db, translations: Item[]): Promise<VersionAudience[]> {
  const versions = translations.flatMap(({ id, locale, latestVersion, publishedVersion, scheduledVersion }) => {
    const numbers = new Set([latestVersion, publishedVersion, scheduledVersion].filter((number) => number !== null));
    return [...numbers].map((version) => ({ id, locale, version }));
  });
  const audienceOf = await audiencesOf(db, versions);
  return versions.map((version) => ({ ...version, audience: audienceOf(version) }));
}

function reachesVisitors({ locale, publishedVersion, scheduledVersion }: Item, changed: VersionAudience[]): boolean {
  return changed.some((each) => each.locale === locale && [publishedVersion, scheduledVersion].includes(each.version));
}

async function checkPlan(
  context: Context,
  instanceId: string,
  translations: Item[],
  plan: AudiencePlan,
): Promise<void> {
  const live = translations.find((item) => reachesVisitors(item, plan.changed));
  if (live) {
    const policy = await context.policy();
    policy.authorize('PUBLISH_SERVICE_INSTANCE_CONTENT', await instanceOfItem(live, context.db));
  }
  const addedIds = plan.after.filter((id) => !plan.before.includes(id));
  await checkUsableAt(context.db, instanceId, 'publishToPrincipals', addedIds);
}

/**
 * For an audience that is saved with a new version. Whoever it leaves out loses the item at once, in every locale.
 * Whoever it adds gets only that version. Undefined if it is the audience that the version would have anyway.
 */
export async function planAudience(
  context: Context,
  { id, serviceInstanceId }: { id?: string; serviceInstanceId: string },
  before: string[],
  requestedIds: string[],
): Promise<AudiencePlan | undefined> {
  const { db } = context;
  const after = toAudience(requestedIds);
  if (isSameAudience(before, after)) return undefined;
  const narrows = !(await isWithinAudience(db, before, after));
  const translations = id && narrows ? await findItems(db, { view: LATEST, ids: [id] }, { fieldIds: [] }) : [];
  const changed: VersionAudience[] = [];
  for (const version of await currentAudiences(db, translations)) {
    const audience = await commonAudience(db, version.audience, after);
    if (!isSameAudience(audience, version.audience)) changed.push({ ...version, audience });
  }
  const plan = { before, after, narrows, changed };
  await checkPlan(context, serviceInstanceId, translations, plan);
  return plan;
}

/** @param savedWith the new version, which is stored by now */
export async function applyAudience(context: Context, id: string, plan: AudiencePlan, savedWith?: Item): Promise<void> {
  const { db } = context;
  const { before, after, narrows, changed } = plan;
  await writeAudiences(db, changed);
  const { locale = null, version = null } = savedWith ?? {};
  await recordAudienceChanges(context, [{ contentId: id, before, after, narrows, locale, version }]);
  const locales = [locale, ...changed.map((each) => each.locale)];
  const translations = await findItems(db, { view: LATEST, ids: [id] });
  const changes = translations
    .filter((item) => locales.includes(item.locale))
    .map((item) => {
      const isPublishedWith = item.locale === locale && item.publishedVersion === version;
      const isPublic = isPublishedWith || reachesVisitors(item, changed);
      return { item, action: 'restricted', isPublic, details: { before, after } };
    });
  await announceItems(context, changes);
}

/** Sets the audience at once, in every locale, and saves no version. */
export async function restrictItem(context: Context, latest: Item, requestedIds: string[]): Promise<void> {
  const { db } = context;
  const after = toAudience(requestedIds);
  const translations = await findItems(db, { view: LATEST, ids: [latest.id] }, { fieldIds: [] });
  const current = await currentAudiences(db, translations);
  const differing = current.filter(({ audience }) => !isSameAudience(audience, after));
  const replaced = differing.find(({ locale }) => locale === latest.locale) ?? differing[0];
  if (!replaced) return;
  const before = replaced.audience;
  const narrows = !(await isWithinAudience(db, before, after));
  const plan = { before, after, narrows, changed: differing.map((version) => ({ ...version, audience: after })) };
  await checkPlan(context, latest.serviceInstanceId, translations, plan);
  await applyAudience(context, latest.id, plan);
}
