import { invalid, newId, PorticoError } from '@/lib/platform';
import { checkLocale, type Collection } from './collection';
import type { Item } from './item';
import { validateFields } from './validate-fields';

export interface Edit {
  /** Of the item that a new translation belongs to. */
  id?: string;
  locale?: string;
  fields?: Record<string, unknown>;
  slug?: string | null;
  publishStartDate?: Date | null;
  publishEndDate?: Date | null;
  /** What becomes of the published pointer. By default it stays where it is, and the new version is a draft. */
  pointer?: 'publish' | 'withdraw';
}

/** Validates an edit, and returns the version that it makes of the latest one. Nothing is stored. */
export function nextVersion(collection: Collection, edit: Edit, latest?: Item): Item {
  const { slug = latest?.slug ?? null, publishEndDate = latest?.publishEndDate ?? null, pointer } = edit;
  if (pointer && !collection.canPublish)
    throw new PorticoError(403, 'Publishing and withdrawing need the permission PUBLISH_SERVICE_INSTANCE_CONTENT.');
  let { publishStartDate = latest?.publishStartDate ?? null } = edit;
  if (publishStartDate && publishEndDate && publishEndDate <= publishStartDate) {
    throw invalid({ publishEndDate: 'Must be after publishStartDate.' });
  }
  const savedAt = new Date();
  if (pointer === 'publish') {
    const hasEnded = publishEndDate && publishEndDate <= savedAt;
    publishStartDate ??= hasEnded ? new Date(publishEndDate.getTime() - 1) : savedAt;
  }
  const version = (latest?.version ?? 0) + 1;
  // Taking an item down must work even if its service has since gained a required field.
  const isPlainWithdrawal = latest && pointer === 'withdraw' && !edit.fields;
  return {
    id: latest?.id ?? edit.id ?? newId(),
    locale: latest?.locale ?? checkLocale(collection, edit.locale),
    serviceInstanceId: collection.instance.id,
    sourceId: collection.source.id,
    version,
    latestVersion: version,
    publishedVersion: pointer ? (pointer === 'publish' ? version : null) : (latest?.publishedVersion ?? null),
    fields: isPlainWithdrawal
      ? latest.fields
      : validateFields(collection.source, edit.fields ?? {}, latest?.fields, collection),
    slug,
    publishStartDate,
    publishEndDate,
    savedAt,
  };
}
