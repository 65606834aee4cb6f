// Follows references a level at a time, so that each level takes one query however many items it has.
import { z } from 'zod';
import { message } from '@/lib/base/language';
import { type Context, groupBy, invalid } from '@/lib/base/platform';
import { type Catalog, loadCatalog } from '@/lib/definitions/catalog';
import { asText, leavesOf } from '@/lib/definitions/fields';
import { findItems, type Item, openCollection, referencePaths, sourceOfItem } from '@/lib/model/content';
import { loadStructure, localesOf, type Structure } from '@/lib/model/structure';
import { type Content, contentSchema, presentItems, viewOf } from '../present-items';
import { QUERY_LIMITS, type SelectionInput } from './query-input';
import { checkSelection, type Selection } from './selection';

const includedItem = z.looseObject({ id: z.string() }).describe('An item, in the same shape');

export const selectedContentSchema = contentSchema.extend({
  included: z
    .record(z.string(), z.union([includedItem.nullable(), z.array(includedItem)]))
    .optional()
    .describe('For each reference in `include`: its item or null, or a list of items for a reference in a list'),
});

export type SelectedContent = Content & { included?: Record<string, SelectedContent | SelectedContent[] | null> };

interface Definitions {
  structure: Structure;
  catalog: Catalog;
}

/** An item at one place in the answer. */
interface Node {
  item: Item;
  selection: Selection;
  links: Link[];
}

/** One reference of a node. */
interface Link {
  path: string;
  isMany: boolean;
  ids: string[];
  locale: string;
  selection: Selection;
  /** Those of `ids` that the caller may see. */
  targets: Node[];
}

function toNode(definitions: Definitions, item: Item, selection: Selection): Node {
  const source = selection.includes.size > 0 ? sourceOfItem(definitions, item) : undefined;
  if (!source) return { item, selection, links: [] };
  const leaves = leavesOf(source.allFields, item.fields);
  const { serviceId } = definitions.structure.serviceInstance(item.serviceInstanceId);
  const links = referencePaths(definitions.catalog, { serviceId, source }).flatMap(({ path, field, isMany }) => {
    const inner = selection.includes.get(path);
    const ids = leaves.filter((leaf) => leaf.field === field).map(({ value }) => asText(value));
    return inner ? { path, isMany, ids: [...new Set(ids)], locale: item.locale, selection: inner, targets: [] } : [];
  });
  return { item, selection, links };
}

/** In the locale of the item that names it, or else in the first of its website's that it has. */
function chooseTranslation({ structure }: Definitions, translations: Item[], locale: string): Item | undefined {
  const [first] = translations;
  if (!first) return undefined;
  const website = structure.websiteOf(structure.serviceInstance(first.serviceInstanceId).channelId);
  const preferred = [locale, ...localesOf(website)].flatMap((wanted) =>
    translations.filter((item) => item.locale === wanted),
  );
  return preferred[0] ?? first;
}

/** Fills in the links' targets. Returns the nodes of all levels. */
async function followLinks(context: Context, definitions: Definitions, roots: Node[]): Promise<Node[]> {
  const view = await viewOf(context);
  const max = QUERY_LIMITS.includedItems;
  const nodes = [...roots];
  let links = roots.flatMap((node) => node.links);
  while (links.some(({ ids }) => ids.length > 0)) {
    const ids = links.flatMap((link) => link.ids);
    if (nodes.length - roots.length + ids.length > max) {
      throw invalid({ include: message('too_many_included', { max }) });
    }
    const found = await findItems(context.db, { view, ids: [...new Set(ids)] });
    // Plain rows, such as a form's answers, are never given through a reference.
    const contents = found.filter((item) => sourceOfItem(definitions, item)?.isContent);
    const translations = groupBy(contents, ({ id }) => id);
    for (const link of links) {
      const items = link.ids.flatMap(
        (id) => chooseTranslation(definitions, translations.get(id) ?? [], link.locale) ?? [],
      );
      link.targets = items.map((item) => toNode(definitions, item, link.selection));
    }
    const level = links.flatMap(({ targets }) => targets);
    nodes.push(...level);
    links = level.flatMap((node) => node.links);
  }
  return nodes;
}

function withSelectedFields({ item, selection: { fieldIds } }: Node): Item {
  if (!fieldIds) return item;
  const selected = Object.entries(item.fields).filter(([id]) => fieldIds.includes(id));
  return { ...item, fields: Object.fromEntries(selected) };
}

export async function presentSelection(
  context: Context,
  items: Item[],
  selection: Selection,
): Promise<SelectedContent[]> {
  const definitions = { structure: await loadStructure(context.db), catalog: await loadCatalog() };
  const roots = items.map((item) => toNode(definitions, item, selection));
  const nodes = await followLinks(context, definitions, roots);
  const contents = await presentItems(context, nodes.map(withSelectedFields));
  const contentOf = new Map(nodes.map((node, index) => [node, contents[index]]));
  function present(node: Node): SelectedContent {
    const content = contentOf.get(node) as Content;
    if (node.selection.includes.size === 0) return content;
    const included = node.links.map(({ path, isMany, targets }) => {
      const presented = targets.map(present);
      return [path, isMany ? presented : (presented[0] ?? null)] as const;
    });
    return { ...content, included: Object.fromEntries(included) };
  }
  return roots.map(present);
}

/** One item, as `fields` and `include` ask for it. */
export async function presentSelected(context: Context, item: Item, input: SelectionInput): Promise<SelectedContent> {
  const collection = await openCollection(context, item.serviceInstanceId, item.sourceId);
  const selection = await checkSelection(context, collection, input);
  const [content] = await presentSelection(context, [item], selection);
  return content as SelectedContent;
}
