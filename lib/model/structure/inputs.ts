import { IANAZone } from 'luxon';
import { z } from 'zod';
import { zodMessage } from '@/lib/base/platform';
import { PREVIEW_URL_PROPERTY } from '@/lib/base/routing';
import { localeSchema } from './locales';
import type { PropertyBag, TreeNode } from './model';
import type { Structure } from './structure';

/** Positions are 32-bit integers in the database. */
const MAX_POSITION = 2 ** 31 - 1;

export const nameSchema = z.string().trim().min(1, zodMessage('empty')).max(255);

export const slugSchema = z
  .string()
  .trim()
  .max(255)
  .regex(/[\p{L}\p{N}]/u, zodMessage('no_letter_or_digit'));

export const timeZoneSchema = z.string().refine((zone) => IANAZone.isValidZone(zone), zodMessage('not_a_time_zone'));

export const hostSchema = z
  .string()
  .max(255)
  .refine((host) => /^[^/?#@*\s]+$/.test(host) && URL.canParse(`http://${host}`), {
    error: zodMessage('not_a_host'),
    abort: true,
  })
  .overwrite((host) => new URL(`http://${host}`).host);

export const isWebAddress = (text: string): boolean => /^https?:\/\/\S+$/i.test(text) && URL.canParse(text);

const propertyValue = z.string().max(10_000);

export const propertiesInput = z
  .record(
    z.string().min(1).max(255),
    z.union([propertyValue, z.array(propertyValue), z.null()], zodMessage('not_a_property_value')),
  )
  .refine((properties) => [properties[PREVIEW_URL_PROPERTY] ?? []].flat().every(isWebAddress), {
    path: [PREVIEW_URL_PROPERTY],
    error: zodMessage('not_a_url'),
  })
  .describe('Merged into the bag; null removes a property');

const texts = { name: nameSchema, slug: slugSchema.nullable(), description: z.string().max(1000).nullable() };

export const nodeInput = z
  .strictObject({
    ...texts,
    translations: z
      .record(localeSchema, z.strictObject(texts).partial().nullable())
      .describe('By locale; each replaces that locale’s texts, and null removes them'),
    position: z.int32(),
    hidden: z.boolean(),
    properties: propertiesInput,
  })
  .partial();

type NodeInput = z.infer<typeof nodeInput>;

export function mergeProperties(current: PropertyBag, patch: z.infer<typeof propertiesInput> = {}): PropertyBag {
  const entries = Object.entries({ ...current, ...patch });
  const merged = entries.flatMap(([name, values]): [string, string[]][] => {
    if (values === null) return [];
    return [[name, Array.isArray(values) ? values : [values]]];
  });
  return Object.fromEntries(merged);
}

/** The input as columns, with its properties and translations merged into the current ones. */
export function nodeData<Input extends NodeInput>(
  { properties, translations, ...columns }: Input,
  current?: TreeNode,
): Omit<Input, 'properties' | 'translations'> & Pick<TreeNode, 'properties' | 'translations'> {
  const merged = Object.entries({ ...current?.translations, ...translations });
  return {
    ...columns,
    properties: mergeProperties(current?.properties ?? {}, properties),
    translations: Object.fromEntries(
      merged.flatMap(([locale, translation]) => (translation ? [[locale, translation]] : [])),
    ),
  };
}

/** Whether a menu that lists the node could look different afterwards. */
export function changesListing({ name, translations, position, hidden }: NodeInput): boolean {
  return [name, translations, position, hidden].some((value) => value !== undefined);
}

export function positionAfter(siblings: { position: number }[]): number {
  const last = siblings.reduce((highest, { position }) => Math.max(highest, position), 0);
  return Math.min(last + 1, MAX_POSITION);
}

export function lastPositionIn(structure: Structure, channelId: string): number {
  return positionAfter(structure.childrenOf(channelId));
}
