import { inEachLanguage, type Message, message } from '@/lib/base/language';
import { type FieldErrors, invalid, PorticoError } from '@/lib/base/platform';
import {
  type AdditionBlueprint,
  allFieldsOf,
  type Blueprint,
  checkBlueprint,
  traitsOf,
  wordsIn,
} from '@/lib/definitions/blueprints';
import {
  type Built,
  type Catalog,
  extendedSource,
  LISTED_PLACES,
  readBuilt,
  type ServiceDefinition,
} from '@/lib/definitions/catalog';
import { definedValue, type FieldDefinition, hasBlocks } from '@/lib/definitions/fields';
import { additionIdOf } from './blueprint-ids';
import { misfitOf } from './misfit';
import type { StoredBlueprint } from './stored-blueprints';

/** A website's own settings, such as its menus, are no content to refer to or add to. */
export function isContentType(service: ServiceDefinition): boolean {
  return !service.isAdministratorsOnly && !service.isManagersOnly && extendedSource(service) !== undefined;
}

/** Not what has a screen of its own. */
export function isExtensible({ origins }: Catalog, service: ServiceDefinition): boolean {
  const isListed = LISTED_PLACES.some((place) => place === service.sideBar);
  return isContentType(service) && isListed && origins.get(service.id) !== 'built';
}

/** Names each problem by the label of the field that it is in. */
function refuseAny(blueprint: Blueprint, problems: FieldErrors): void {
  const places = Object.keys(problems);
  if (places.length === 0) return;
  const fields = allFieldsOf(blueprint);
  const labels = places.flatMap((place) => {
    const words = fields.findLast((field) => place.startsWith(`${field.place}.`))?.field.label;
    const label = inEachLanguage((language) => wordsIn(words, language));
    return wordsIn(words) ? [[`blueprint.${place}`, label] as const] : [];
  });
  const keyed = Object.entries(problems).map(([place, problem]) => [`blueprint.${place}`, problem] as const);
  throw invalid(Object.fromEntries(keyed), Object.fromEntries(labels));
}

function additionProblems(catalog: Catalog, { serviceId, fields }: AdditionBlueprint): FieldErrors {
  const service = catalog.services.get(serviceId);
  if (!service || !isExtensible(catalog, service)) return { serviceId: message('type_not_extensible', { serviceId }) };
  const added = catalog.additions.get(additionIdOf(serviceId))?.fields ?? [];
  const own = (extendedSource(service)?.allFields ?? []).filter((field) => !added.includes(field));
  const takenIds = own.flatMap(({ id, aliases = [] }) => [id, ...aliases.map(({ name }) => name)]);
  const clashes = [...fields.entries()].filter(([, { id }]) =>
    takenIds.some((taken) => taken.toLowerCase() === id.toLowerCase()),
  );
  const problems: FieldErrors = Object.fromEntries(
    clashes.map(([index, { id }]) => [`fields.${index}.id`, message('field_id_reserved', { id })]),
  );
  const blocksIndex = fields.findIndex((field) => traitsOf(field).standsAlone);
  if (blocksIndex >= 0 && own.some(hasBlocks)) problems[`fields.${blocksIndex}.dataType`] = message('blocks_twice');
  return problems;
}

function referenceProblems(catalog: Catalog, { id, blueprint }: Built, knownIds: string[]): FieldErrors {
  const problems: FieldErrors = {};
  for (const { field, place } of allFieldsOf(blueprint)) {
    const serviceId = field.foreignServiceId;
    if (serviceId === undefined) continue;
    const service = catalog.services.get(serviceId);
    const isKnown = knownIds.includes(serviceId) || (serviceId === id && blueprint.kind === 'type');
    if (service ? !isContentType(service) : !isKnown) {
      problems[`${place}.foreignServiceId`] = message('no_such_type', { serviceId });
    }
  }
  return problems;
}

function defaultProblem(field: FieldDefinition, text: string): Message | undefined {
  const circumstances = { timeZone: 'UTC', serviceInstanceId: '', userId: () => null };
  const value = definedValue(field, text, circumstances);
  return value === null ? undefined : misfitOf(field, value);
}

/** The fields as the catalog will have them. It throws for a folder that would not load. */
export async function readFields(built: Built): Promise<FieldDefinition[]> {
  const { definition, report } = await readBuilt(built);
  if (!definition) throw new PorticoError(422, message('blueprint_unreadable', { problems: report.errors.join('\n') }));
  return 'serviceId' in definition ? definition.fields : (definition.sources[0]?.fields ?? []);
}

/**
 * Refuses a blueprint that is wrong in itself or in this portal.
 * @param knownIds services that references may name although the catalog lacks them
 */
export async function requireValid(catalog: Catalog, built: Built, knownIds: string[] = []): Promise<void> {
  const { blueprint } = built;
  refuseAny(blueprint, {
    ...checkBlueprint(blueprint),
    ...referenceProblems(catalog, built, knownIds),
    ...(blueprint.kind === 'addition' && additionProblems(catalog, blueprint)),
  });
  const fields = await readFields(built);
  const problems = allFieldsOf(blueprint).flatMap(({ path, place, field: { defaultValue } }) => {
    const field = fields.find(({ id }) => id === path);
    const problem = field && defaultValue && defaultProblem(field, defaultValue);
    return problem ? [[`${place}.defaultValue`, problem] as const] : [];
  });
  refuseAny(blueprint, Object.fromEntries(problems));
}

/** A new field with a removed one's id would show that one's values. */
export function refuseInheritance(before: StoredBlueprint, after: Blueprint, restoredPaths: string[]): void {
  const isTaken = (path: string): boolean =>
    !restoredPaths.includes(path) && before.removedFields.some((removed) => removed.path === path);
  const heirs = allFieldsOf(after).filter(({ path }) => isTaken(path));
  const problems = heirs.map(({ place, field }) => [`${place}.id`, message('field_id_removed', { id: field.id })]);
  refuseAny(after, Object.fromEntries(problems) as FieldErrors);
}
