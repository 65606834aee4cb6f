import { describe, expect, test } from 'vitest';
import { message } from '@/lib/base/language';
import { blueprintSchema, checkBlueprint, fieldsOf } from '@/lib/definitions/blueprints';
import { field, formOf, options, typeOf } from '@/test/support/blueprints';
import { formStarts, newForm } from '../form/starts';
import { withoutDangling } from './dependents';
import { withFirstPicture } from './first-picture';
import { finalKeys, renamed } from './keys';
import { asKind, kindIdOf, KINDS, newField } from './kinds';
import { merge } from './merge';
import { blanksOf, problemsOf } from './problems';
import { restorable, restored } from './restore';

async function asSent(blueprint, naming = {}) {
  return renamed(
    blueprint,
    await finalKeys(blueprint, { locale: 'en_US', formerFields: [], reservedIds: [], ...naming }),
  );
}

const idsOf = (blueprint) => fieldsOf(blueprint).map(({ id }) => id);
const labelled = (...labels) => labels.map((label) => newField('shortText', { en_US: label }));

describe('what the screens make is what the server takes', () => {
  test.each(Object.keys(KINDS))('any field can become one of the kind %s', async (kindId) => {
    const fields = Object.keys(KINDS).map((former) => asKind(newField(former, { en_US: former }), kindId));
    expect(new Set(fields.map(kindIdOf))).toEqual(new Set([kindId]));
    // A type has at most one field of blocks.
    for (const ofOneType of kindId === 'blocks' ? fields.map((each) => [each]) : [fields]) {
      const sent = await asSent(typeOf('Course', ofOneType));
      expect(checkBlueprint(blueprintSchema.parse(sent))).toEqual({});
    }
  });

  test('each start of a form', () => {
    for (const { id } of formStarts(String)) {
      const form = newForm(id, { pt_BR: 'Visita' }, ['pt_BR', 'en_US']);
      expect({ ...checkBlueprint(blueprintSchema.parse(form)), ...blanksOf(form) }).toEqual({});
    }
  });

  test('an id comes from the label, and is never reserved, taken or a removed field’s', async () => {
    const type = typeOf(
      'Course',
      labelled('Preço único', 'Title', 'Tags', '2nd room', '!!!', 'Room', 'Author', 'Constructor'),
    );
    const sent = await asSent(type, { formerFields: [field('room')], reservedIds: ['author'] });
    expect(idsOf(sent)).toEqual([
      'title',
      'precoUnico',
      'title2',
      'fieldTags',
      'field2ndRoom',
      'entry',
      'room2',
      'author2',
      'fieldConstructor',
    ]);
  });
});

test('two people’s changes come together, and only the same part collides', () => {
  const base = typeOf('Course', [field('room'), field('price')]);
  const mine = typeOf('Course', [field('price', 'number'), field('room'), field('level')], { layout: 'cards' });
  const theirs = typeOf('Course', [field('teacher'), field('room', 'text'), field('price')], { layout: 'table' });
  const { merged, clashes } = merge(base, mine, theirs);
  expect(merged.fields).toEqual([
    field('title'),
    field('teacher'),
    field('price', 'number'),
    field('room', 'text'),
    field('level'),
  ]);
  expect(clashes).toEqual([{ path: ['layout'], preferred: 'cards', other: 'table' }]);
});

test('what depended on a removed question goes with it, and is told', () => {
  const when = { fieldId: 'travel', operator: 'equal', value: 'car' };
  const form = formOf(
    'Visit',
    [field('travel', 'string', { options: options('train') }), field('plate', 'string', { shownIf: [when] })],
    {
      registration: { capacity: 20, personFieldId: 'email' },
      afterSending: {
        receipt: { emailFieldId: 'email', subject: {}, text: {} },
        notices: [{ to: ['parking@example.org'], when }, { to: ['office@example.org'] }],
      },
    },
  );
  const { mended, losses } = withoutDangling(form);
  expect(losses.map(({ of }) => of)).toEqual(['condition', 'person', 'receipt', 'notice']);
  expect(mended.afterSending).toEqual({ notices: [{ to: ['office@example.org'] }] });
  expect(checkBlueprint(mended)).toEqual({});
});

test('a problem that the server names by position is found by id', () => {
  const form = formOf('Visit', [field('name'), field('age')], { afterSending: { notices: [{ to: ['nobody'] }] } });
  const problem = message('required');
  const named = {
    'blueprint.steps.0.sections.0.fields.1.label.en_US': problem,
    'blueprint.afterSending.notices.0.to.0': problem,
  };
  expect(Object.keys(problemsOf(named, form))).toEqual(['fields.age.label', 'afterSending.notices.0.to']);
});

test('a removed member returns to its group, and is not offered while that is gone', () => {
  const removed = { path: 'venue.room', field: field('room') };
  const type = typeOf('Course', [field('venue', 'group', { members: [field('building')] })]);
  expect(restorable(typeOf('Course'), [removed])).toEqual([]);
  expect(restorable(type, [removed])).toEqual([removed]);
  expect(restored(type, removed).fields[1].members).toEqual([field('building'), field('room')]);
});

test('only the first picture that a type gets stands for its items by itself', () => {
  const withOne = typeOf('Room', [field('photo', 'image')]);
  expect(withFirstPicture(typeOf('Room'), withOne)).toMatchObject({ imageFieldId: 'photo', listedFieldIds: ['photo'] });
  const withTwo = typeOf('Room', [field('photo', 'image'), field('plan', 'image')]);
  expect(withFirstPicture(withOne, withTwo)).toEqual(withTwo);
});
