// Values are stored under ids, which therefore never change. A new field or option has a draft key until it is first
// saved, and then gets one from its label.
import { randomKey } from '@/lib/base/routing';
import {
  type Blueprint,
  type BlueprintField,
  fieldsOf,
  isReservedFieldId,
  type Words,
  wordsIn,
} from '@/lib/definitions/blueprints';
import { sectionsOf, withMembers } from './outline';

const DRAFT_PREFIX = 'draft-';
/** Leaves room for a number that tells two apart. */
const MAX_STEM_LENGTH = 32;

/** The final keys, by the draft keys. */
export type Renames = Map<string, string>;

export const draftKey = (): string => DRAFT_PREFIX + randomKey();

export const isDraftKey = (key: string): boolean => key.startsWith(DRAFT_PREFIX);

/** Also wherever a condition or a setting names one. */
export function renamed<Value>(value: Value, renames: Renames): Value {
  return JSON.parse(JSON.stringify(value), (_key, each: unknown) =>
    typeof each === 'string' ? (renames.get(each) ?? each) : each,
  ) as Value;
}

/** With keys of its own, so that it shares no values with the original. */
export function copyOf(field: BlueprintField): BlueprintField {
  const options = field.options?.map((option) => ({ ...option, value: draftKey() }));
  const defaultIndex = field.options?.findIndex(({ value }) => value === field.defaultValue) ?? -1;
  const defaultValue = options?.[defaultIndex]?.value ?? field.defaultValue;
  return { ...field, id: draftKey(), options, defaultValue, members: field.members?.map(copyOf) };
}

function camelCase(ascii: string): string {
  const words =
    ascii
      .toLowerCase()
      .replaceAll("'", '')
      .match(/[a-z\d]+/g) ?? [];
  const joined = words.map((word, index) => (index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1)));
  return joined.join('').slice(0, MAX_STEM_LENGTH);
}

/** Letter case does not tell two keys apart, as it does not in a spreadsheet's headings. */
function claim(stem: string, taken: Set<string>): string {
  let key = stem;
  for (let number = 2; taken.has(key.toLowerCase()); number += 1) key = `${stem}${number}`;
  taken.add(key.toLowerCase());
  return key;
}

function asFieldId(stem: string): string {
  const isUsable = /^[a-z]/.test(stem) && !isReservedFieldId(stem);
  return isUsable ? stem : `field${stem.charAt(0).toUpperCase()}${stem.slice(1)}`;
}

const takenOf = (keys: string[]): Set<string> => new Set(keys.map((key) => key.toLowerCase()));

interface Naming {
  locale: string;
  /** Fields that were saved once, since items may still hold their values. */
  formerFields: BlueprintField[];
  /** Of a built-in type's own fields. */
  reservedIds: string[];
}

export async function finalKeys(blueprint: Blueprint, { locale, formerFields, reservedIds }: Naming): Promise<Renames> {
  // Its tables are large, and only a save needs them.
  const { default: anyAscii } = await import('any-ascii');
  const stemOf = (label: Words): string => camelCase(anyAscii(wordsIn(label, locale)));
  const fields = withMembers(fieldsOf(blueprint));
  const known = [...fields, ...withMembers(formerFields)];
  const renames: Renames = new Map();

  const takenIds = takenOf([...reservedIds, ...known.map(({ id }) => id)]);
  for (const { id, label, options = [] } of fields) {
    if (isDraftKey(id)) renames.set(id, claim(asFieldId(stemOf(label) || 'entry'), takenIds));

    const knownOptions = known.flatMap((field) => (field.id === id ? (field.options ?? []) : []));
    const takenValues = takenOf(knownOptions.map(({ value }) => value));
    for (const option of options.filter(({ value }) => isDraftKey(value))) {
      renames.set(option.value, claim(stemOf(option.label) || 'option', takenValues));
    }
  }

  if (blueprint.kind !== 'form') return renames;
  for (const [stem, parts] of Object.entries({ step: blueprint.steps, section: sectionsOf(blueprint) })) {
    for (const { id } of parts) takenIds.add(id.toLowerCase());
    for (const { id } of parts) if (isDraftKey(id)) renames.set(id, claim(stem, takenIds));
  }
  return renames;
}
