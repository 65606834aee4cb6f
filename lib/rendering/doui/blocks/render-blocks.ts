// Turns blocks into HTML. The values of all of them are presented as the fields of one row, named by their paths, so
// files, items and links are looked up once, however many blocks there are.
import { errorMessage, log, recordLifetime, recordPageRead } from '@/lib/base/platform';
import { BLOCK_MARK } from '@/lib/base/routing';
import { type StyledBlock, styledBlocks } from '@/lib/definitions/catalog';
import {
  type Block,
  blocksIn,
  type FieldDefinition,
  type Fields,
  type FieldValue,
  fieldValue,
  hasBlocks,
  isBlock,
  leavesOf,
  MAX_BLOCKS,
} from '@/lib/definitions/fields';
import { frameHostsFor } from '@/lib/features/publishing';
import { BROKEN_SECONDS, failureHtml } from '../failure-html';
import { presentValues } from '../present-values';
import { themeOf } from '../theme';
import type { Row } from '../views';
import { BASE_STYLES } from './base-styles';
import { BlockValues } from './block-values';
import type { BlockContext, BlockPlace } from './block-view';
import { BUILT_IN_VIEWS } from './built-in-views';
import { withSketches } from './live/sketch';
import { attributes, Markup, markup } from './markup';
import { findSharedBodies, MAX_SHARED_DEPTH } from './shared-bodies';
import { runBlockStyle } from './styled-view';

/** The titles of cards begin no section. */
const SECTION_HEADING = /<h2(?! class="lum-card-title")/;

/** The value of a field of blocks. */
export interface Body {
  field: FieldDefinition;
  value: FieldValue;
  /** Of the page whose body it is. With it, also on the canvas, a hero that comes first holds the page's `h1`. */
  title?: string;
}

interface Rendering extends BlockContext {
  leaves: Row;
  types: Map<string, StyledBlock>;
  /** Of the body that is being rendered. */
  outline: { title?: string; firstPath: string; hasSection: boolean };
  /** `room` is how many more of their blocks may be shown. */
  shared: { bodies: Map<string, Body>; room: number };
  /** Of the shared items that the blocks are inside of. */
  sharedIds: string[];
}

/** @param pathOf where a field's value is among the leaves */
async function rowOf(
  rendering: Rendering,
  fields: FieldDefinition[],
  data: Fields,
  pathOf: (id: string) => string,
): Promise<Row> {
  const { leaves } = rendering;
  const row = { id: '', data, values: {}, files: {}, links: {}, parts: {} } as Required<Row>;
  for (const field of fields) {
    const path = pathOf(field.id);
    const value = fieldValue(data, field.id);
    const files = leaves.files?.[path];
    row.values[field.id] = hasBlocks(field)
      ? await renderList(rendering, { field, value }, path)
      : (leaves.values[path] ?? '');
    row.links[field.id] = leaves.links?.[path];
    if (files) row.files[field.id] = files;
    if (field.type.memberCount) row.parts[field.id] = await partRows(rendering, field, value, path);
  }
  return row;
}

/** Entries have a row each, and the members of a group share one. The editor's new entries are empty. */
async function partRows(rendering: Rendering, field: FieldDefinition, value: FieldValue, path: string): Promise<Row[]> {
  const parts = value === null ? [] : (field.type.parts?.(value, field) ?? []);
  if (field.type.memberCount === 'some') {
    const data = Object.fromEntries(parts.map((part) => [part.key, part.value]));
    return [await rowOf(rendering, field.members, data, (id) => `${path}.${id}`)];
  }
  const rows = [];
  for (const part of parts) {
    rows.push(await rowOf(rendering, [part.field], { [part.field.id]: part.value }, () => `${path}.${part.key}`));
  }
  return rows;
}

/** The first option stands in for one that this theme does not offer. */
function choicesOf({ choices = {} }: Block, { chooser }: StyledBlock): Record<string, string> {
  const chosen = chooser.choices.map(({ id, options }) => {
    const option = options.find(({ value }) => value === choices[id]) ?? options[0];
    return [id, option?.value ?? ''] as const;
  });
  return Object.fromEntries(chosen);
}

async function renderShared(rendering: Rendering, itemId: string): Promise<string> {
  const { shared, sharedIds } = rendering;
  const body = shared.bodies.get(itemId);
  if (!body || sharedIds.includes(itemId) || sharedIds.length === MAX_SHARED_DEPTH) return '';
  const count = blocksIn(body.field, body.value).length;
  if (count > shared.room) return '';
  shared.room -= count;
  return renderList({ ...rendering, isCanvas: false, sharedIds: [...sharedIds, itemId] }, body, itemId);
}

function placeOf(rendering: Rendering, { declared }: StyledBlock, path: string): BlockPlace {
  const { outline } = rendering;
  const isFirst = path === outline.firstPath;
  const pageTitle = isFirst && declared.isPageHeading ? outline.title : undefined;
  const entryHeading = outline.hasSection ? 'h3' : 'h2';
  return { isFirst, pageTitle, entryHeading, renderShared: (itemId) => renderShared(rendering, itemId) };
}

/** A view that fails costs the page only its own block. */
async function viewOf(
  rendering: Rendering,
  block: Block,
  type: StyledBlock,
  path: string,
): Promise<Markup | undefined> {
  const row = await rowOf(rendering, type.declared.type.members, block.fields, (id) => `${path}.fields.${id}`);
  const { view } = type;
  const context = { ...rendering, ...placeOf(rendering, type, path) };
  if (!view) return BUILT_IN_VIEWS.get(block.type)?.(new BlockValues(row, rendering.isCanvas), context);
  try {
    return await runBlockStyle({ ...type, view }, row, choicesOf(block, type), context);
  } catch (error) {
    recordLifetime(BROKEN_SECONDS);
    const reason = errorMessage(error);
    log().error({ block: block.type, reason }, 'A block could not be rendered');
    const { request } = rendering;
    if (!request.page) return undefined;
    return new Markup(failureHtml(request, (t) => t('{0} failed. Visitors see nothing here.', block.type), reason));
  }
}

/** The editor gets a box for every block, also for one that is empty or whose type has gone. */
async function renderBlock(rendering: Rendering, block: Block, path: string): Promise<string> {
  const { isCanvas, types } = rendering;
  const type = types.get(block.type);
  const inside = type && (await viewOf(rendering, block, type, path));
  if (!inside?.text.trim() && !isCanvas) return '';
  if (SECTION_HEADING.test(inside?.text ?? '')) rendering.outline.hasSection = true;
  const choices = Object.entries(type ? choicesOf(block, type) : {});
  const marks = attributes({
    'data-type': block.type,
    ...Object.fromEntries(choices.map(([id, value]) => [`data-${id}`, value])),
    [BLOCK_MARK]: isCanvas ? block.id : undefined,
  });
  return markup`<div class="lum-block"${marks}>${inside}</div>`.text;
}

async function renderList(rendering: Rendering, { field, value }: Body, path: string): Promise<string> {
  const entries = value === null ? [] : (field.type.parts?.(value, field) ?? []);
  let html = '';
  for (const entry of entries) {
    if (isBlock(entry.value)) html += await renderBlock(rendering, entry.value, `${path}.${entry.key}`);
  }
  return html;
}

/** The HTML of each body, and the item behind each friendly URL in them. */
export async function renderBlocks(
  context: BlockContext,
  bodies: Body[],
): Promise<{ htmls: string[]; linkedIds: Map<string, string> }> {
  const { request, source } = context;
  // A block may list the pages below this one, and adds to the page's head.
  recordPageRead();
  const shared = { bodies: await findSharedBodies(request, bodies), room: MAX_BLOCKS };
  const named = [...bodies.entries(), ...shared.bodies];
  const found = named.flatMap(([key, { field, value }]) => leavesOf([{ ...field, id: String(key) }], { [key]: value }));
  const fields = found.map(({ field, path }) => ({ ...field, id: path }));
  const leaves: Row = { id: '', values: {}, data: Object.fromEntries(found.map(({ path, value }) => [path, value])) };
  const linkedIds = await presentValues(request, source, { storage: 'portal' }, fields, [leaves]);

  const types = styledBlocks(request.catalog, request.page && themeOf(request.page));
  const frameHosts = await frameHostsFor(request.db, found);
  const htmls = [];
  for (const [index, body] of bodies.entries()) {
    const outline = { title: body.title, firstPath: `${index}.0`, hasSection: false };
    const rendering = { ...context, frameHosts, leaves, types, outline, shared, sharedIds: [] };
    const html = await renderList(rendering, body, String(index));
    htmls.push(context.isCanvas ? withSketches(html, context) : html);
  }
  request.nesting?.insertions.push(BASE_STYLES);
  return { htmls, linkedIds };
}
