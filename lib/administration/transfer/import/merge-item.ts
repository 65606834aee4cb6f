import { isDeepStrictEqual } from 'node:util';
import type { Translation, Version } from '../bundle/items';

export interface MergedTranslation extends Pick<Translation, 'locale' | 'publishedVersion' | 'scheduledVersion'> {
  /** All, with their numbers here. */
  versions: Version[];
  added: Version[];
  /** Its latest version here is none that the import has. */
  wasEditedHere: boolean;
}

const identity = ({ savedAt, fields, workflowState, slug }: Version): unknown => [savedAt, fields, workflowState, slug];
const isSame = (a: Version, b: Version): boolean =>
  a.savedAt === b.savedAt && isDeepStrictEqual(identity(a), identity(b));

/** No version is ever lost: those that the portal lacks follow its own, and the import's latest ends up last. */
export function mergeTranslation(given: Translation, here: Version[] = []): MergedTranslation {
  const versions = [...here];
  const numbers = new Map<number | null, number>();
  for (const version of given.versions) {
    const isLatest = version === given.versions.at(-1);
    const known = here.findLast((each) => isSame(each, version));
    const own =
      known && (!isLatest || known === versions.at(-1))
        ? known
        : { ...version, version: (versions.at(-1)?.version ?? 0) + 1 };
    if (own !== known) versions.push(own);
    numbers.set(version.version, own.version);
  }
  const last = here.at(-1);
  return {
    locale: given.locale,
    versions,
    added: versions.slice(here.length),
    publishedVersion: numbers.get(given.publishedVersion) ?? null,
    scheduledVersion: numbers.get(given.scheduledVersion) ?? null,
    wasEditedHere: !!last && !given.versions.some((each) => isSame(each, last)),
  };
}
