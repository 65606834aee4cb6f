// What a change to a blueprint does to the items or answers that are there.
import { isDeepStrictEqual } from 'node:util';
import { inEachLanguage, type Message, message } from '@/lib/base/language';
import type { Consequence, Db } from '@/lib/base/platform';
import { allFieldsOf, type Blueprint, type BlueprintField, wordsIn } from '@/lib/definitions/blueprints';
import { type Built, extendedSource, loadCatalog } from '@/lib/definitions/catalog';
import {
  type FieldDefinition,
  type Fields,
  type FieldValue,
  fieldValue,
  type Filled,
  hasParts,
  holdsRemoved,
} from '@/lib/definitions/fields';
import { foreseeExpiry } from '@/lib/features/answers';
import { currentVersionRows } from '@/lib/model/content';
import { readFields } from './check-in-portal';
import { misfitOf } from './misfit';
import { removedBy, serviceIdOf, type StoredBlueprint } from './stored-blueprints';

const BATCH_SIZE = 2000;

type Code = `effect_${'removed' | 'retyped' | 'required' | 'option' | 'limits' | 'title'}`;

/** One thing that may be true of an item. */
interface Probe {
  label: Message;
  /** The fields that it reads. */
  fieldIds: string[];
  find(fields: Fields): Code | undefined;
}

/** A box that was never ticked holds nothing that anybody would miss. */
const isFilled = (value: FieldValue): value is Filled => value !== null && value !== '' && value !== false;

function fieldAt(fields: FieldDefinition[], [id, ...rest]: string[]): FieldDefinition | undefined {
  const field = fields.find((each) => each.id === id);
  return rest.length > 0 ? fieldAt(field?.members ?? [], rest) : field;
}

/** A field inside a list has one for each entry, and none while the list is empty. */
function valuesAt(fields: FieldDefinition[], [id = '', ...rest]: string[], item: Fields): FieldValue[] {
  const field = fields.find((each) => each.id === id);
  const value = fieldValue(item, id);
  if (rest.length === 0) return [value];
  const parts = field && value !== null ? (field.type.parts?.(value, field) ?? []) : [];
  const inside = parts.filter((part) => part.field.id === rest[0]);
  return inside.flatMap((part) => valuesAt([part.field], rest, { [part.field.id]: part.value }));
}

function rulesOf(field: BlueprintField | undefined): unknown[] {
  const { dataType, minLength, maxLength, minimumValue, maximumValue, pattern, options = [] } = field ?? {};
  return [dataType, minLength, maxLength, minimumValue, maximumValue, pattern, options.map(({ value }) => value)];
}

const isRetargeted = (old: BlueprintField, edited: BlueprintField): boolean =>
  old.dataType === edited.dataType && old.foreignServiceId !== edited.foreignServiceId;

function labelAt(blueprint: Blueprint, path: string): Message {
  const along = allFieldsOf(blueprint).filter((each) => `${path}.`.startsWith(`${each.path}.`));
  return inEachLanguage((language) => {
    const labels = along.map(({ field }) => wordsIn(field.label, language));
    return [...new Set(labels.filter(Boolean))].join(' › ');
  });
}

function titleProbes(before: Blueprint, after: Blueprint): Probe[] {
  if (before.kind !== 'type' || after.kind !== 'type' || before.titleFieldId === after.titleFieldId) return [];
  const oldId = before.titleFieldId;
  const newId = after.titleFieldId;
  const find = (item: Fields): Code | undefined =>
    fieldValue(item, oldId) === fieldValue(item, newId) ? undefined : 'effect_title';
  return [{ label: labelAt(after, newId), fieldIds: [oldId, newId], find }];
}

async function probesFor(before: StoredBlueprint, after: Built): Promise<Probe[]> {
  const oldFields = await readFields(before);
  const newFields = await readFields(after);
  const probes = titleProbes(before.blueprint, after.blueprint);
  function add(blueprint: Blueprint, path: string, find: Probe['find']): void {
    probes.push({ label: labelAt(blueprint, path), fieldIds: path.split('.', 1), find });
  }
  for (const { path } of removedBy({ ...before, removedFields: [] }, after.blueprint)) {
    const valuesOf = (item: Fields): FieldValue[] => valuesAt(oldFields, path.split('.'), item);
    add(before.blueprint, path, (item) => (valuesOf(item).some(isFilled) ? 'effect_removed' : undefined));
  }

  const known = [...allFieldsOf(before.blueprint), ...before.removedFields];
  for (const { path, field: edited } of allFieldsOf(after.blueprint)) {
    const steps = path.split('.');
    const field = fieldAt(newFields, steps);
    const old = known.find((each) => each.path === path)?.field;
    const valuesOf = (item: Fields): FieldValue[] => valuesAt(newFields, steps, item);
    if (field?.required && !fieldAt(oldFields, steps)?.required) {
      add(after.blueprint, path, (item) => (valuesOf(item).includes(null) ? 'effect_required' : undefined));
    }
    if (old && isRetargeted(old, edited)) {
      add(after.blueprint, path, (item) => (valuesOf(item).some(isFilled) ? 'effect_option' : undefined));
    }
    if (!field || isDeepStrictEqual(rulesOf(old), rulesOf(edited))) continue;
    const isRetyped = old?.dataType !== edited.dataType;
    add(after.blueprint, path, (item) => {
      if (old && isRetyped && valuesOf(item).some((value) => holdsRemoved(field, value))) return 'effect_retyped';
      const problems = valuesOf(item).flatMap((value) => (isFilled(value) ? (misfitOf(field, value) ?? []) : []));
      if (problems.length === 0) return undefined;
      if (problems.some(({ code }) => code === 'not_an_option')) return 'effect_option';
      return isRetyped && !hasParts(field) ? 'effect_retyped' : 'effect_limits';
    });
  }
  return probes;
}

/** The values of these fields in each version that is in force, an item's versions one after the other. */
async function* valuesInForce(db: Db, built: Built, fieldIds: string[]): AsyncIterable<{ id: string; fields: Fields }> {
  const serviceId = serviceIdOf(built);
  const service = (await loadCatalog()).services.get(serviceId);
  const sourceId = ((service && extendedSource(service)) ?? service?.sources[0])?.id ?? '';
  let last = { id: '', locale: '', version: 0 };
  for (;;) {
    const rows = await db.$queryRaw<(typeof last & { fields: Fields | null })[]>`
      SELECT "contentId" AS id, locale, version,
        (SELECT jsonb_object_agg(key, v.fields -> key) FROM unnest(${fieldIds}::text[]) key) AS fields
      FROM (${currentVersionRows()}) v
      WHERE "serviceInstanceId" IN (SELECT id FROM "ServiceInstance" WHERE "serviceId" = ${serviceId})
        AND "sourceId" = ${sourceId} AND "contentId" >= ${last.id}
        AND ("contentId", locale, version) > (${last.id}, ${last.locale}, ${last.version}::int)
      ORDER BY "contentId", locale, version LIMIT ${BATCH_SIZE}`;
    for (const { id, fields } of rows) yield { id, fields: fields ?? {} };
    const next = rows[BATCH_SIZE - 1];
    if (!next) return;
    last = next;
  }
}

/** One sentence for each field and effect, with the number of items that it concerns. */
export async function effectsOf(db: Db, before: StoredBlueprint, after: Built): Promise<Message[]> {
  const probes = await probesFor(before, after);
  if (probes.length === 0) return [];
  const tallies = probes.map((probe) => ({ probe, found: new Map<Code, { count: number; lastId: string }>() }));
  const fieldIds = [...new Set(probes.flatMap((probe) => probe.fieldIds))];
  for await (const { id, fields } of valuesInForce(db, after, fieldIds)) {
    for (const { probe, found } of tallies) {
      const code = probe.find(fields);
      const tally = code && (found.get(code) ?? { count: 0, lastId: '' });
      if (code && tally && tally.lastId !== id) found.set(code, { count: tally.count + 1, lastId: id });
    }
  }
  const { kind } = after.blueprint;
  return tallies.flatMap(({ probe, found }) =>
    [...found].map(([code, { count }]) => message(code, { field: probe.label, kind, count })),
  );
}

export async function consequencesOf(db: Db, before: StoredBlueprint, after: Built): Promise<Consequence[]> {
  const effects = await effectsOf(db, before, after);
  const summary = message('effects_on_existing', { kind: after.blueprint.kind });
  const onValues = { summary, lines: effects.map((text) => ({ text })) };
  if (after.blueprint.kind !== 'form') return [onValues];
  const { keepDays, registration } = after.blueprint;
  const settings = { keepDays, registration: registration && { hasWaitingList: false, ...registration } };
  return [onValues, await foreseeExpiry(db, ({ service }) => service.id === after.id, settings)];
}
