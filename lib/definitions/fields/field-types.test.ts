// The contract that every type in the list passes. A new type needs no test of its own to be held to it.
import { escapeAttribute } from 'entities';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { isPorticoError, portal } from '@/lib/base/platform';
import { CONTROL_TYPES } from '../catalog/vocabulary';
import {
  blockSchema,
  FIELD_TYPES,
  FieldParser,
  fieldsSchema,
  formatValue,
  hasBlocks,
  isAddress,
  isMarkup,
  isSafeAddress,
  mapLeaves,
  plainField,
  SCHEMA_PREFIX,
} from '.';
import { blocksIn } from './types/blocks';

const ZONE = 'America/Sao_Paulo';
const regional = { locale: 'pt_BR', timeZone: ZONE, localize: (key) => key };
const [A, B, C] = [...'ABC'].map((digit) => digit.repeat(32));
const RUNS = { numRuns: 60, seed: 1 };

const distinct = new Map(Object.entries(FIELD_TYPES).map(([name, type]) => [type, name]));
const simple = [...distinct.values()].filter((name) => !FIELD_TYPES[name].memberCount);
const listOf = (entry) => plainField('value', 'list', { members: [entry] });
const groupOf = (...members) => plainField('value', 'group', { members });
const everything = groupOf(...simple.map((name) => plainField(name, name)));
const blockOf = (id, ...members) => [id, plainField(id, 'group', { members })];
const named = (name, field) => ({ ...field, id: name });
const BLOCK_TYPES = new Map([
  blockOf('text', plainField('html', 'html')),
  blockOf('embed', plainField('url', 'url'), plainField('file', 'media'), plainField('title')),
  blockOf('cards', named('cards', listOf(groupOf(plainField('title'), plainField('item', 'reference'))))),
  blockOf('divider'),
  blockOf('columns', named('columns', listOf(plainField('column', 'blocks')))),
]);
beforeAll(() => {
  portal().blockTypes = BLOCK_TYPES;
});
const FIELDS = [
  ...simple.map((name) => [name, plainField('value', name)]),
  ...['string', 'html', 'double', 'dateTime', 'files'].map((name) => [
    `a list of ${name}`,
    listOf(plainField('entry', name)),
  ]),
  ['a group of every type', everything],
  ['a list of groups with lists', listOf(groupOf(plainField('name'), listOf(plainField('day', 'date'))))],
];

const id = fc.constantFrom(A, B, A.toLowerCase());
const link = fc
  .tuple(fc.constantFrom('/lumis/files/', '/main.jsp?lumItemId=', '/main.jsp?lumPageId='), id)
  .map((parts) => parts.join(''));
const instant = fc
  .date({ min: new Date('1971-01-01'), max: new Date('2200-01-01'), noInvalidDate: true })
  .map((date) => date.toISOString());
const scalar = fc.oneof(
  fc.string({ unit: 'grapheme' }),
  fc.constantFrom(
    '<script>alert(1)</script>',
    'javascript:alert(1)',
    '<img src=x onerror=alert(1)>',
    'a | b',
    '[1]',
    'two\nlines',
  ),
  fc.integer(),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
  fc.boolean(),
  fc.emailAddress(),
  fc.webUrl(),
  id,
  link,
  fc.constant(`${A},${B}`),
  link.map((href) => `<p>See <a href="${href}">this</a>, and not ${B}.</p>`),
  instant,
  instant.map((iso) => iso.slice(0, 10)),
  instant.map((iso) => iso.slice(11, 16)),
);
const anything = fc.oneof(scalar, fc.array(scalar), fc.jsonValue({ maxDepth: 2 })).filter((value) => value !== null);

/** Undefined where it is refused. */
function parse(field, input) {
  const parser = FieldParser.forItem((key) => key, ZONE);
  const value = parser.parsePart(field.id, field, input);
  try {
    parser.throwIfAny();
    return value;
  } catch (error) {
    if (!isPorticoError(error)) throw error;
  }
}

const few = (arbitrary) => fc.array(arbitrary, { minLength: 1, maxLength: 3 });
const membersOf = ({ members }, depth) =>
  fc.record(Object.fromEntries(members.map((member) => [member.id, valuesOf(member, depth)])));

function blockOfAny(types, depth) {
  const blocks = types.map((type) =>
    fc.record(
      {
        type: fc.constant(type),
        fields: membersOf(BLOCK_TYPES.get(type), depth),
        choices: fc.constant({ tone: 'dark' }),
      },
      { requiredKeys: ['type', 'fields'] },
    ),
  );
  return fc.oneof(...blocks);
}

const placeholderOf = ({ type, fields }) =>
  `<p>Before</p><div data-block="${type}" data-fields="${escapeAttribute(JSON.stringify(fields))}"></div>`;

/** @param depth how many blocks are around it */
function valuesOf(field, depth = 0) {
  const { type, members } = field;
  let inputs = fc.oneof(fc.constant(type.example(field)), scalar);
  if (type.memberCount === 'one') inputs = few(valuesOf(members[0], depth));
  if (type.memberCount === 'some') inputs = membersOf(field, depth);
  if (isMarkup(field)) inputs = fc.oneof(inputs, blockOfAny(['embed', 'cards', 'divider'], depth).map(placeholderOf));
  if (hasBlocks(field)) {
    const types = [...BLOCK_TYPES.keys()].filter((name) => depth < 2 || name !== 'columns');
    inputs = fc.oneof({ arbitrary: few(blockOfAny(types, depth + 1)), weight: 5 }, inputs);
  }
  return inputs.map((input) => parse(field, input)).filter((value) => value !== undefined && value !== null);
}

/** Checks an item's fields, of which this is the one, against their JSON Schema. */
function checkerOf(field, use) {
  const context = { use, localize: (key) => key };
  const anyBlock = { oneOf: [...BLOCK_TYPES.values()].map((type) => blockSchema(type, context)) };
  const schema = {
    ...fieldsSchema([{ ...field, required: true }], context),
    $defs: { Block: anyBlock, BlockInput: anyBlock },
  };
  return z.fromJSONSchema(JSON.parse(JSON.stringify(schema).replaceAll(SCHEMA_PREFIX, '#/$defs/')));
}

test('the generated values hold every type of block, three deep, and texts with placeholders', () => {
  const field = plainField('value', 'blocks');
  const samples = fc.sample(valuesOf(field), RUNS);
  const found = samples.flatMap((value) => blocksIn(field, value));
  expect(new Set(found.map(({ block }) => block.type))).toEqual(new Set(BLOCK_TYPES.keys()));
  expect(Math.max(...found.map(({ depth }) => depth))).toBe(3);
  expect(JSON.stringify(samples)).toContain('data-block');
});

describe.each(FIELDS)('%s', (_name, field) => {
  const { type } = field;
  const values = valuesOf(field);
  const holds = (arbitrary, check) =>
    fc.assert(
      fc.property(arbitrary, (value) => void check(value)),
      RUNS,
    );
  const fromCell = (cell) => type.cellReader(field, { texts: [cell], favoursDecimalPoint: true, timeZone: ZONE })(cell);

  test('takes its example, and names controls that exist', () => {
    expect(parse(field, type.example(field))).toEqual(type.example(field));
    const controls = [type.control, ...type.validators(field).map((validator) => validator.type)];
    expect(CONTROL_TYPES).toEqual(expect.arrayContaining(controls));
  });

  test('its schemas hold for its example and for what it stores, and not for every value', () => {
    const input = checkerOf(field, 'input');
    const answer = checkerOf(field, 'answer');
    holds(fc.oneof(fc.constant(type.example(field)), values), (value) => {
      const answered = mapLeaves(field, value, (leaf) => leaf.field.type.toApi?.(leaf.value, ZONE) ?? leaf.value);
      expect(input.safeParse({ value }).error).toBeUndefined();
      expect(answer.safeParse({ value: answered }).error).toBeUndefined();
    });
    const taken = ['text', 1, true, [[[]]], {}].filter((value) => answer.safeParse({ value }).success);
    expect(taken.length).toBeLessThanOrEqual(1);
  });

  test('takes again what it has stored, unchanged', () =>
    holds(values, (value) => expect(parse(field, value)).toEqual(value)));

  test('its text is stable through a form', () =>
    holds(values, (value) => {
      const text = type.toInput(value, field, ZONE);
      expect(type.toInput(parse(field, type.fromText(text, field, ZONE)), field, ZONE)).toBe(text);
    }));

  test('its plain text is stable through a spreadsheet', () =>
    holds(values, (value) => {
      const words = (each) => type.toText(each, field).replace(/\s+/g, ' ');
      const read = parse(field, fromCell(String(type.toCell(value, field))));
      // Rich text without a tag is read as plain text, in which an entity is its letters.
      if (!JSON.stringify(value).includes('&')) expect(words(read)).toBe(words(value));
      expect(parse(field, fromCell(String(type.toCell(read, field))))).toEqual(read);
    }));

  test('remap changes exactly the references', () =>
    holds(values, (value) => {
      const moved = type.remap(value, field, new Map([[A, C]]));
      const references = type.references(value, field);
      expect(type.references(moved, field)).toEqual(
        references.map((each) => (each.id === A ? { ...each, id: C } : each)),
      );
      const changes = JSON.stringify(moved).split(C).length - 1;
      expect(changes).toBe(references.filter((each) => each.id === A).length);
      expect(JSON.stringify(moved).replaceAll(C, A).toLowerCase()).toBe(JSON.stringify(value).toLowerCase());
    }));

  test('a diff loses nothing of either side, and is empty of changes only where they agree', () =>
    holds(fc.tuple(values, values), (pair) => {
      const [before, after] = pair.map((value) => type.describe(value, field, regional));
      const diff = type.diff(before, after);
      const without = (change) =>
        diff
          .filter((piece) => piece.change !== change)
          .map((piece) => piece.text)
          .join('');
      expect(without('added') === without('removed')).toBe(before === after);
      if (!isMarkup(field)) expect([without('added'), without('removed')]).toEqual([before, after]);
    }));

  test('bears a value of any shape, and shows none that could run script', () =>
    holds(anything, (value) => {
      parse(field, value);
      const shown = formatValue(field, value, regional);
      const context = { ...regional, shown, parts: [] };
      const texts = [
        type.toText(value, field),
        type.toInput(value, field, ZONE),
        type.describe(value, field, regional),
      ];
      expect(texts.map((text) => typeof text)).toEqual(['string', 'string', 'string']);
      expect(type.renderData(value, field, context)).toBeDefined();
      expect(type.references(type.remap(value, field, new Map()), field)).toEqual(type.references(value, field));
      if (isMarkup(field)) expect(shown).not.toMatch(/<script|<[^>]*\sonerror=/i);
      if (isAddress(field) && shown) expect(isSafeAddress(shown)).toBe(true);
    }));

  test('sanitize leaves a valid value alone', () =>
    holds(values, (value) => expect(type.sanitize(value, field)).toEqual(value)));
});
