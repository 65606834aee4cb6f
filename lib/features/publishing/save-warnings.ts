// What a save tells of the things that it removed or changed.
import { z } from 'zod';
import { formatMessage, type Message, message } from '@/lib/base/language';
import type { Db } from '@/lib/base/platform';
import {
  asText,
  type FieldDefinition,
  type Fields,
  isEmbedAddress,
  leavesOf,
  withPlacedLeaves,
} from '@/lib/definitions/fields';
import { describeRemoved, recognizeEmbed, whyNotFramed } from '@/lib/definitions/rules';
import { branchAudiences, type Item } from '@/lib/model/content';
import { currentPaths } from '@/lib/model/urls';
import { frameHostsFor } from './embed-settings';

export const warningSchema = z.object({
  code: z.string().meta({ examples: ['markup_removed', 'url_taken'] }),
  field: z.string().describe('Its id, or a path such as `speakers.0.biography`'),
  message: z.string(),
});

export type Warning = z.infer<typeof warningSchema>;

export function toWarning(field: string, reason: Message, language?: string): Warning {
  return { code: reason.code, field, message: formatMessage(reason, language) };
}

export interface Reader {
  language?: string;
  localize(key: string): string;
}

/**
 * @param inputs as they were sent, and accepted
 * @param dropped by a field's path: what was removed before it was sent
 */
export function removalWarnings(
  fields: FieldDefinition[],
  inputs: Record<string, unknown>,
  reader: Reader,
  dropped = new Map<string, string[]>(),
): Warning[] {
  const leaves = new Map(withPlacedLeaves(leavesOf(fields, inputs as Fields)).map((leaf) => [leaf.path, leaf]));
  return [...new Set([...leaves.keys(), ...dropped.keys()])].flatMap((path) => {
    const leaf = leaves.get(path);
    const field = fields.find(({ id }) => id === path.split('.')[0]);
    const names = [leaf?.field.type.removedFrom?.(leaf.value) ?? [], dropped.get(path) ?? []].flat();
    if (!field || names.length === 0) return [];
    const label = leaf?.label((key) => reader.localize(key)) ?? reader.localize(field.name);
    return toWarning(path, message('markup_removed', { field: label, parts: describeRemoved(names) }), reader.language);
  });
}

/** For the fields that were sent: each address that visitors get as a link, with the reason. */
export async function embedWarnings(
  db: Db,
  fields: FieldDefinition[],
  inputs: Record<string, unknown>,
  saved: Fields,
  reader: Reader,
): Promise<Warning[]> {
  const sent = fields.filter(({ id }) => Object.hasOwn(inputs, id));
  const addresses = withPlacedLeaves(leavesOf(sent, saved)).filter(({ field }) => isEmbedAddress(field));
  const hosts = await frameHostsFor(db, addresses);
  return addresses.flatMap((leaf) => {
    const address = asText(leaf.value);
    if (recognizeEmbed(address, hosts)) return [];
    const field = leaf.label((key) => reader.localize(key));
    return toWarning(leaf.path, message('embed_not_framed', { field, reason: whyNotFramed(address) }), reader.language);
  });
}

export async function pathOfItem(db: Db, id: string, locale: string): Promise<string | undefined> {
  const paths = await currentPaths(db, [id], locale);
  return paths.get(id)?.path;
}

/** @param before the item's path before the save. It is told only of one that it has just got */
export async function urlWarnings(
  db: Db,
  { id, locale }: { id: string; locale: string },
  before?: string,
  language?: string,
): Promise<Warning[]> {
  const paths = await currentPaths(db, [id], locale);
  const { path, wanted } = paths.get(id) ?? {};
  if (!path || !wanted || path === wanted || path === before) return [];
  return [toWarning('slug', message('url_taken', { wanted, path }), language)];
}

/** Visitors get no page below one that is not live, which whoever publishes it would not expect. */
export async function parentWarnings(db: Db, item: Item, language?: string): Promise<Warning[]> {
  if (item.publishedVersion !== item.version || !item.fields.parentContentId) return [];
  const audienceOf = await branchAudiences(db, [item]);
  return (await audienceOf(item)) ? [] : [toWarning('parentContentId', message('parent_not_live'), language)];
}
