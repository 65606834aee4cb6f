// `fields` and `include`, checked against the definitions before any item is read.
import { message } from '@/lib/base/language';
import { type Context, invalid, withSuggestion } from '@/lib/base/platform';
import { type Catalog, loadCatalog } from '@/lib/definitions/catalog';
import {
  type Collection,
  type ReferencePath,
  referencePaths,
  referenceTargets,
  type ServiceSource,
  storedFields,
  type View,
} from '@/lib/model/content';
import { loadStructure, type Structure } from '@/lib/model/structure';
import { contentSchema, viewOf } from '../present-items';
import { QUERY_LIMITS, type SelectionInput } from './query-input';

export interface Selection {
  /** What its items may be. Only sources that the caller can see, so that no refusal tells of another. */
  sources: ServiceSource[];
  /** By default, all. */
  fieldIds?: string[];
  /** By the path of the reference. */
  includes: Map<string, Selection>;
}

interface Scope {
  structure: Structure;
  catalog: Catalog;
  view: View;
  serviceInstanceId: string;
}

const leadsThrough = (name: string, path: string): boolean => name === path || name.startsWith(`${path}.`);

function visibleTargets(scope: Scope, references: ReferencePath[]): ServiceSource[] {
  const targets = references.flatMap((reference) => referenceTargets(scope, scope.serviceInstanceId, reference));
  const serviceIds = new Map<ServiceSource['source'], string>();
  for (const { source, instanceIds } of targets) {
    const visibleId = instanceIds.find(scope.view.allows);
    if (visibleId) serviceIds.set(source, scope.structure.serviceInstance(visibleId).serviceId);
  }
  return [...serviceIds].map(([source, serviceId]) => ({ serviceId, source }));
}

/** @param name what is left of `whole` at this depth */
function addInclude(scope: Scope, selection: Selection, whole: string, name = whole, depth = 1): void {
  const key = `include.${whole}`;
  const max = QUERY_LIMITS.includeDepth;
  if (depth > max) throw invalid({ [key]: message('include_too_deep', { max }) });
  if (selection.sources.length === 0) return;
  const references = selection.sources.flatMap((owner) => referencePaths(scope.catalog, owner));
  const path = references.find((reference) => leadsThrough(name, reference.path))?.path;
  if (!path) {
    const paths = references.map((reference) => reference.path);
    throw invalid({ [key]: withSuggestion(message('not_a_reference_field'), name, paths) });
  }
  const followed = references.filter((reference) => reference.path === path);
  const inner = selection.includes.get(path) ?? { sources: visibleTargets(scope, followed), includes: new Map() };
  selection.includes.set(path, inner);
  if (name !== path) addInclude(scope, inner, whole, name.slice(path.length + 1), depth + 1);
}

function addField(selection: Selection, whole: string, name = whole): void {
  for (const [path, inner] of selection.includes) {
    if (name.startsWith(`${path}.`)) return addField(inner, whole, name.slice(path.length + 1));
  }
  const stored = selection.sources.flatMap(({ source }) => storedFields(source));
  // The item's own properties always come, so naming one does no harm.
  const names = [...stored.map(({ id }) => id), ...Object.keys(contentSchema.shape)];
  if (selection.sources.length > 0 && !names.includes(name)) {
    const problem = name.includes('.') ? message('field_not_included') : message('unknown_field');
    throw invalid({ [`fields.${whole}`]: withSuggestion(problem, name, names) });
  }
  selection.fieldIds = [...(selection.fieldIds ?? []), name];
}

export async function checkSelection(
  context: Context,
  { source, instance, serviceInstanceId }: Collection,
  { fields, include = [] }: SelectionInput,
): Promise<Selection> {
  const structure = await loadStructure(context.db);
  const scope = { structure, catalog: await loadCatalog(), view: await viewOf(context), serviceInstanceId };
  const sources = [{ serviceId: instance.serviceId, source }];
  const selection: Selection = { sources, fieldIds: fields && [], includes: new Map() };
  for (const name of include) addInclude(scope, selection, name);
  for (const name of fields ?? []) addField(selection, name);
  return selection;
}
