// The kinds of field that the builders offer. Several share a field type, as a text and a choice do.
import { type BlueprintField, type Condition, entryOf, filterOf, traitsOf } from '@/lib/definitions/blueprints';
import { draftKey } from './keys';
import type { Option } from './outline';

export interface Kind {
  shape: Pick<BlueprintField, 'dataType' | 'input'>;
  /** What is set up inside it. */
  holds?: 'options' | 'severalOptions' | 'entry' | 'members' | 'reference';
  rules?: 'length' | 'range' | 'count' | 'file';
  /** The type of the input that takes one of its values, as a default or in a condition. */
  valueInput?: 'text' | 'email' | 'number' | 'date' | 'time';
  hasPattern?: boolean;
  isTick?: boolean;
}

// prettier-ignore
const KIND_TABLE = {
  shortText: { shape: { dataType: 'string' }, rules: 'length', valueInput: 'text', hasPattern: true },
  longText: { shape: { dataType: 'text' }, rules: 'length', valueInput: 'text' },
  richText: { shape: { dataType: 'html' } },
  blocks: { shape: { dataType: 'blocks' } },
  email: { shape: { dataType: 'email' }, valueInput: 'email' },
  link: { shape: { dataType: 'url' } },
  choice: { shape: { dataType: 'string', input: 'radioButtons' }, holds: 'options' },
  choices: { shape: { dataType: 'list', input: 'checkBoxes' }, holds: 'severalOptions', rules: 'count' },
  yesNo: { shape: { dataType: 'boolean' }, isTick: true },
  consent: { shape: { dataType: 'boolean', input: 'consent' }, isTick: true },
  colour: { shape: { dataType: 'colour' } },
  wholeNumber: { shape: { dataType: 'integer' }, rules: 'range', valueInput: 'number' },
  number: { shape: { dataType: 'number' }, rules: 'range', valueInput: 'number' },
  date: { shape: { dataType: 'date' }, valueInput: 'date' },
  time: { shape: { dataType: 'time' }, valueInput: 'time' },
  dateTime: { shape: { dataType: 'dateTime' } },
  picture: { shape: { dataType: 'image' } },
  media: { shape: { dataType: 'media' } },
  document: { shape: { dataType: 'document' } },
  upload: { shape: { dataType: 'file' }, rules: 'file' },
  uploads: { shape: { dataType: 'files' }, rules: 'file' },
  reference: { shape: { dataType: 'reference' }, holds: 'reference' },
  page: { shape: { dataType: 'lumisPage' } },
  channel: { shape: { dataType: 'lumisChannel' } },
  person: { shape: { dataType: 'lumisPrincipal' } },
  list: { shape: { dataType: 'list' }, holds: 'entry', rules: 'count' },
  group: { shape: { dataType: 'group' }, holds: 'members' },
} satisfies Record<string, Kind>;

export type KindId = keyof typeof KIND_TABLE;

export const KINDS: Record<KindId, Kind> = KIND_TABLE;

const KIND_IDS = Object.keys(KINDS) as KindId[];

/** Programs may use these too. */
const OTHER_NAMES: Record<string, KindId> = { long: 'wholeNumber', double: 'number' };

/** Several choices keep theirs in their one member. */
export function optionsOf(field: BlueprintField): Option[] | undefined {
  return field.options ?? entryOf(field)?.options;
}

export function withOptions(field: BlueprintField, options: Option[]): BlueprintField {
  if (field.options) return { ...field, options };
  return { ...field, members: field.members?.map((member) => ({ ...member, options })) };
}

export function kindIdOf(field: BlueprintField): KindId {
  if (optionsOf(field)) return field.options ? 'choice' : 'choices';
  const ofType = KIND_IDS.filter((id) => KINDS[id].shape.dataType === field.dataType);
  const withInput = (input?: string): KindId | undefined => ofType.find((id) => KINDS[id].shape.input === input);
  return withInput(field.input === 'consent' ? field.input : undefined) ?? OTHER_NAMES[field.dataType] ?? 'shortText';
}

export const kindOf = (field: BlueprintField): Kind => KINDS[kindIdOf(field)];

export const newOption = (label: Option['label'] = {}): Option => ({ value: draftKey(), label });

/** Keeps what the new kind can use. A field that becomes a list or a group is its first member. */
export function asKind(field: BlueprintField, kindId: KindId): BlueprintField {
  const { id, label, help, required, shownIf } = field;
  const { shape, holds } = KINDS[kindId];
  const plain: BlueprintField = {
    id,
    label,
    help,
    required: required || shape.input === 'consent' || undefined,
    shownIf,
    ...shape,
  };
  const options = optionsOf(field) ?? [newOption(), newOption()];
  // Blocks cannot be inside another field.
  const former = traitsOf(field).standsAlone ? KINDS.richText.shape : (entryOf(field) ?? field);
  const member = {
    ...former,
    id: draftKey(),
    label: {},
    help: undefined,
    required: undefined,
    defaultValue: undefined,
    shownIf: undefined,
  };
  switch (holds) {
    case 'options':
      return { ...plain, options };
    case 'severalOptions':
      return { ...plain, members: [{ id: draftKey(), dataType: 'string', label: {}, options }] };
    case 'entry':
      return { ...plain, members: [optionsOf(field) ? newField('shortText') : member] };
    case 'members':
      return { ...plain, members: [{ ...member, label }] };
    default:
      return plain;
  }
}

export function newField(kindId: KindId, label: BlueprintField['label'] = {}): BlueprintField {
  return asKind({ id: draftKey(), dataType: 'string', label }, kindId);
}

/** What a condition can ask of its answer. The first is the usual one. */
export function operatorsOf(field: BlueprintField): [Condition['operator'], ...Condition['operator'][]] {
  const { valueInput } = kindOf(field);
  if (optionsOf(field)) return ['equal', 'notEqual', 'isFilled', 'isEmpty'];
  if (!valueInput) return ['isFilled', 'isEmpty'];
  if (valueInput === 'text' || valueInput === 'email') return ['isFilled', 'isEmpty', 'equal', 'notEqual'];
  return ['greaterThan', 'lessThan', 'equal', 'notEqual', 'isFilled', 'isEmpty'];
}

const isFreeText = (field: BlueprintField): boolean => traitsOf(field).role === 'title' && !field.options;

/** What a content type can use a field for. */
const USES = {
  title: isFreeText,
  summary: (field) => isFreeText(field) || traitsOf(field).role === 'summary',
  picture: (field) => traitsOf(field).role === 'picture',
  order: (field) => traitsOf(field).isOrdered,
  filter: filterOf,
  column: () => true,
} satisfies Record<string, (field: BlueprintField) => unknown>;

export type Use = keyof typeof USES;

export const fieldsFor = (use: Use, fields: BlueprintField[]): BlueprintField[] => fields.filter(USES[use]);

export const fieldsOfKinds = (kindIds: KindId[], fields: BlueprintField[]): BlueprintField[] =>
  fields.filter((field) => kindIds.includes(kindIdOf(field)));
