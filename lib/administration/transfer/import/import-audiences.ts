import type { Db } from '@/lib/base/platform';
import { commonAudience, isSameAudience } from '@/lib/model/content';
import type { PortableItem, Version } from '../bundle/items';
import type { MergedTranslation } from './merge-item';
import type { MergedItem } from './write-items';

/** The users and groups that an item names. */
export function principalsOf({ audience, locales }: PortableItem): Set<string> {
  const ofVersions = locales.flatMap(({ versions }) => versions.flatMap((version) => version.audience ?? []));
  return new Set([...audience, ...ofVersions]);
}

/** @param keepsOwn the file knows nothing of the audiences that were chosen here */
export function audienceChooser(
  item: Pick<PortableItem, 'audience'>,
  keepsOwn: boolean,
): (version: Version, match?: Version) => string[] {
  return (version, match) => (keepsOwn ? match?.audience : version.audience) ?? item.audience;
}

/** A restriction that an import brings also holds for the translations that only this portal has. */
export async function withOwnTranslations(db: Db, item: MergedItem, existing?: PortableItem): Promise<MergedItem> {
  if (!existing || item.audience.length === 0 || isSameAudience(item.audience, existing.audience)) return item;
  const own = existing.locales.filter(({ locale }) => !item.locales.some((imported) => imported.locale === locale));
  const narrowed: MergedTranslation[] = [];
  for (const translation of own) {
    const versions = [];
    for (const version of translation.versions) {
      versions.push({ ...version, audience: await commonAudience(db, version.audience ?? [], item.audience) });
    }
    narrowed.push({ ...translation, versions, added: [], wasEditedHere: true });
  }
  return { ...item, locales: [...item.locales, ...narrowed] };
}
