// Whatever a style leaves out is added, so that files can still be chosen, described and removed.
import type { Element, ElementContent } from 'hast';
import { parseHtml } from '@/lib/definitions/layouts';
import type { UploadState, UploadTemplates } from '../file-views';
import {
  allElements,
  classesOf,
  element,
  elementsAmong,
  findHook,
  hookElement,
  markByClass,
  mendButtons,
  moveHook,
} from './hooks';

const OWN_ZONE = `<div class="lum-upload-zone"><button class="lum-button lum-upload-add" data-lum-upload="add"></button><span data-lum-upload="drop"></span></div>`;

const OWN_CLEAR = '<button class="lum-upload-clear" data-lum-upload="clear"></button>';

const OWN_ROW = `<div class="lum-upload-file"><span data-lum-upload="preview"></span>
<div class="lum-file-text"><strong data-lum-upload="name"></strong><small data-lum-upload="size"></small>
<progress data-lum-upload="progress"></progress><p class="lum-error" data-lum-upload="error"></p></div>
<div class="lum-file-actions"><button class="lum-upload-retry" data-lum-upload="retry"></button>
<button class="lum-upload-cancel" data-lum-upload="cancel"></button></div></div>`;

const OWN_FIELDS = '<div data-lum-upload="fields" style="display: contents"></div>';

/** Each entry is a hook that the row needs, its element, and the hooks that would do as well. */
const NEEDED_HOOKS: Record<UploadState, [hook: string, tagName: string, ...others: string[]][]> = {
  uploading: [
    ['name', 'span'],
    ['progress', 'progress', 'percent'],
    ['cancel', 'button', 'delete'],
  ],
  failed: [
    ['name', 'span'],
    ['error', 'p'],
    ['retry', 'button'],
    ['delete', 'button'],
  ],
  uploaded: [
    ['name', 'span'],
    ['delete', 'button'],
    ['fields', 'div'],
  ],
};

const STATES = Object.keys(NEEDED_HOOKS) as UploadState[];

const isBlank = (node: ElementContent): boolean => node.type === 'text' && !node.value.trim();

function withoutScripts(nodes: ElementContent[]): ElementContent[] {
  return nodes.flatMap<ElementContent>((node) => {
    if (node.type !== 'element') return node;
    return node.tagName === 'script' ? [] : { ...node, children: withoutScripts(node.children) };
  });
}

/** Undefined for a template that shows nothing, which is how DouiControls.xsl leaves it. */
function readTemplate(html: string | undefined, isRow: boolean): ElementContent[] | undefined {
  const nodes = withoutScripts(parseHtml(html?.trim() ?? ''));
  markByClass(nodes, isRow);
  return nodes.every(isBlank) ? undefined : nodes;
}

function consistsOf(nodes: ElementContent[], tagName: string): boolean {
  return nodes.every((node) => (node.type === 'element' ? node.tagName === tagName : isBlank(node)));
}

/** @param htmlByName what the style made of `content`, and of each state's row */
export function completeTemplates(htmlByName: Map<string, string>): UploadTemplates | undefined {
  const ownContent = readTemplate(htmlByName.get('content'), false);
  const ownRows = new Map(STATES.map((state) => [state, readTemplate(htmlByName.get(state), true)]));
  if (!ownContent && ![...ownRows.values()].some(Boolean)) return undefined;

  const content = ownContent ?? [];
  if (!findHook(content, 'add')) content.unshift(...parseHtml(OWN_ZONE));
  const hasTableRows = [...ownRows.values()].some((nodes) => nodes && consistsOf(nodes, 'tr'));
  const list = listIn(content, hasTableRows);
  if (!ownContent) content.push(...parseHtml(OWN_CLEAR));
  mendButtons(content);
  const rowOf = (state: UploadState): Element[] =>
    completeRow(state, ownRows.get(state) ?? ownRow(state), list.tagName);
  return { content, rows: { uploading: rowOf('uploading'), failed: rowOf('failed'), uploaded: rowOf('uploaded') } };
}

/** The element that takes the rows. */
function listIn(content: ElementContent[], hasTableRows: boolean): Element {
  const list = findHook(content, 'files') ?? hookElement(hasTableRows ? 'table' : 'ul', 'files', 'lum-upload-list');
  if (!allElements(content).includes(list)) content.push(list);
  if (list.tagName !== 'table') return list;
  const body = element('tbody', {});
  list.children.push(body);
  moveHook(list, body);
  return body;
}

function ownRow(state: UploadState): ElementContent[] {
  const nodes = parseHtml(OWN_ROW);
  const actions = allElements(nodes).find((node) => classesOf(node).includes('lum-file-actions'));
  if (state !== 'uploading') actions?.children.push(hookElement('button', 'delete', 'lum-upload-delete'));
  if (state !== 'failed') elementsAmong(nodes)[0]?.children.push(...parseHtml(OWN_FIELDS));
  return nodes;
}

function completeRow(state: UploadState, nodes: ElementContent[], listTag: string): Element[] {
  const isWhole = consistsOf(nodes, 'tr') || consistsOf(nodes, 'li') || consistsOf(nodes, 'div');
  const roots = isWhole ? elementsAmong(nodes) : [element('div', {}, ...nodes)];
  const missing = NEEDED_HOOKS[state]
    .filter(([hook, , ...others]) => ![hook, ...others].some((name) => findHook(roots, name)))
    .map(([hook, tagName]) => hookElement(tagName, hook, hook === 'error' ? 'lum-error' : undefined));
  const buttons = missing.filter(({ tagName }) => tagName === 'button');
  const added = missing.filter((node) => !buttons.includes(node));
  if (buttons.length > 0) added.push(element('div', { className: ['lum-file-actions'] }, ...buttons));
  const space: ElementContent = { type: 'text', value: ' ' };
  if (added.length > 0) lastPlaceIn(roots).children.push(...added.flatMap((node) => [space, node]));
  mendButtons(roots);
  for (const root of roots) root.properties.className = [...classesOf(root), `lum-${state}`];
  return fittedTo(listTag, roots);
}

/** Where more can be added to a row: at its end, and not inside what the browser fills. */
function lastPlaceIn(roots: Element[]): Element {
  const last = roots.at(-1) as Element;
  const cell = last.tagName === 'tr' ? elementsAmong(last.children).at(-1) : last;
  if (cell && !cell.properties.dataLumUpload) return cell;
  if (last.tagName === 'tr') {
    const added = element('td', {});
    last.children.push(added);
    return added;
  }
  const filled = element('span', {}, ...last.children);
  last.children = [filled];
  moveHook(last, filled);
  return last;
}

/** Inside whatever makes them valid in the list's element. */
function fittedTo(listTag: string, roots: Element[]): Element[] {
  const rowTag = roots[0]?.tagName;
  const isList = listTag === 'ul' || listTag === 'ol';
  if ((rowTag === 'tr' && listTag === 'tbody') || (rowTag === 'li' && isList)) return roots;
  let standalone = roots;
  if (rowTag === 'tr') standalone = [element('table', {}, element('tbody', {}, ...roots))];
  if (rowTag === 'li') standalone = [element('ul', {}, ...roots)];
  if (listTag === 'tbody') return [element('tr', {}, element('td', { colSpan: 99 }, ...standalone))];
  return isList ? [element('li', {}, ...standalone)] : standalone;
}
