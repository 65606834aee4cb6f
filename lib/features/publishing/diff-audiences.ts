import { type Diff, diffTexts, plainField } from '@/lib/definitions/fields';
import { audiencesOf, findAudienceChanges, isSameAudience, type Item } from '@/lib/model/content';
import { audienceNamer } from './describe-audience';
import type { Reader } from './value-names';

const ID = 'publishToPrincipals';

/** The entry for the audience among the differences of two versions, if it is one of them. */
export async function diffAudiences(
  from: Item | undefined,
  to: Item,
  reader: Reader,
): Promise<{ id: string; name: string; diff: Diff }[]> {
  const { db } = reader;
  const localize = (key: string): string => reader.localize(key);
  const audienceOf = await audiencesOf(db, from ? [from, to] : [to]);
  // A narrowing has changed the version before it too, so only its record still tells the two apart.
  const changes = from?.version === to.version - 1 ? await findAudienceChanges(db, to.id) : [];
  const recorded = changes.find(({ locale, version }) => locale === to.locale && version === to.version);
  const stored = { before: from ? audienceOf(from) : [], after: audienceOf(to) };
  const { before, after } = recorded?.narrows && isSameAudience(stored.before, stored.after) ? recorded : stored;
  if (isSameAudience(before, after)) return [];
  const nameOf = await audienceNamer(db, [before, after], localize);
  const diff = diffTexts(nameOf(before), nameOf(after), plainField(ID, 'string'));
  return [{ id: ID, name: localize('STR_AUDIENCE'), diff }];
}
