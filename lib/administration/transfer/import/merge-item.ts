import { isDeepStrictEqual } from 'node:util';
import type { Translation, Version } from '../bundle/items';

export type MergedVersion = Required<Version>;

export interface MergedTranslation extends Pick<Translation, 'locale' | 'publishedVersion' | 'scheduledVersion'> {
  /** All, with their numbers here. */
  versions: MergedVersion[];
  added: MergedVersion[];
  /** Its latest version here is none that the import has. */
  wasEditedHere: boolean;
}

const identity = ({ savedAt, fields, workflowState, slug }: Version): unknown => [savedAt, fields, workflowState, slug];
const isSame = (a: Version, b: Version): boolean =>
  a.savedAt === b.savedAt && isDeepStrictEqual(identity(a), identity(b));

/**
 * No version is ever lost: those that the portal lacks follow its own, and the import's latest ends up last.
 * @param audienceOf of an incoming version, given the same one of the portal if it has that
 */
export function mergeTranslation(
  incoming: Translation,
  stored: Version[],
  audienceOf: (version: Version, match?: Version) => string[],
): MergedTranslation {
  const existing = stored.map((version) => ({ ...version, audience: version.audience ?? [] }));
  const versions = [...existing];
  const localNumbers = new Map<number | null, number>();
  for (const version of incoming.versions) {
    const isLatest = version === incoming.versions.at(-1);
    const match = existing.findLast((candidate) => isSame(candidate, version));
    if (match && (!isLatest || match === versions.at(-1))) {
      match.audience = audienceOf(version, match);
      localNumbers.set(version.version, match.version);
      continue;
    }
    const number = (versions.at(-1)?.version ?? 0) + 1;
    versions.push({ ...version, version: number, audience: audienceOf(version) });
    localNumbers.set(version.version, number);
  }
  const last = existing.at(-1);
  return {
    locale: incoming.locale,
    versions,
    added: versions.slice(existing.length),
    publishedVersion: localNumbers.get(incoming.publishedVersion) ?? null,
    scheduledVersion: localNumbers.get(incoming.scheduledVersion) ?? null,
    wasEditedHere: !!last && !incoming.versions.some((version) => isSame(version, last)),
  };
}
