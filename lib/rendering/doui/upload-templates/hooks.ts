// The elements of an upload's template that the browser fills, or gives something to do.
import type { Element, ElementContent } from 'hast';

/** `data-lum-upload`, as hast names it. */
const HOOK = 'dataLumUpload';

const BUTTON_HOOKS = ['add', 'clear', 'cancel', 'retry', 'delete'];

/** The classes by which templates for jQuery File Upload, which LumisXP's control is made of, name their parts. */
const HOOK_BY_CLASS: Record<string, string | undefined> = {
  'fileinput-button': 'add',
  files: 'files',
  name: 'name',
  size: 'size',
  preview: 'preview',
  progress: 'progress',
  error: 'error',
  cancel: 'cancel',
  delete: 'delete',
};

export function element(tagName: string, properties: Element['properties'], ...children: ElementContent[]): Element {
  return { type: 'element', tagName, properties, children };
}

export function hookElement(tagName: string, hook: string, className?: string): Element {
  return element(tagName, { [HOOK]: hook, ...(className && { className: [className] }) });
}

export const elementsAmong = (nodes: ElementContent[]): Element[] => nodes.filter((node) => node.type === 'element');

/** Depth first. */
export function allElements(nodes: ElementContent[]): Element[] {
  return elementsAmong(nodes).flatMap((node) => [node, ...allElements(node.children)]);
}

export function findHook(nodes: ElementContent[], hook: string): Element | undefined {
  return allElements(nodes).find(({ properties }) => properties[HOOK] === hook);
}

export function moveHook(from: Element, to: Element): void {
  to.properties[HOOK] = from.properties[HOOK];
  from.properties[HOOK] = undefined;
}

export function classesOf({ properties: { className } }: Element): string[] {
  return Array.isArray(className) ? className.map(String) : [];
}

/** Only in a template without hooks. An element that holds others is left alone, as is a row's own. */
export function markByClass(nodes: ElementContent[], isRow: boolean): void {
  const elements = allElements(nodes);
  if (elements.some(({ properties }) => properties[HOOK])) return;
  for (const node of elements.filter((candidate) => !isRow || !nodes.includes(candidate))) {
    const [hook] = classesOf(node).flatMap((name) => (Object.hasOwn(HOOK_BY_CLASS, name) && HOOK_BY_CLASS[name]) || []);
    if (!hook || findHook(nodes, hook)) continue;
    const holdsOthers = elementsAmong(node.children).length > 0;
    if (!holdsOthers || [...BUTTON_HOOKS, 'progress', 'files'].includes(hook)) node.properties[HOOK] = hook;
  }
}

/** Each button's hook ends on a real button, which a keyboard reaches. No button of a template sends the form by accident. */
export function mendButtons(nodes: ElementContent[]): void {
  const hooked = allElements(nodes).filter(({ properties }) => BUTTON_HOOKS.includes(String(properties[HOOK])));
  for (const node of hooked.filter(({ tagName }) => tagName !== 'button')) makeButton(node);
  for (const { tagName, properties } of allElements(nodes)) {
    if (tagName === 'button' && (properties[HOOK] || !properties.type)) properties.type = 'button';
  }
}

function makeButton(node: Element): void {
  const { value } = node.properties;
  const properties = { ...node.properties, href: undefined, type: undefined, value: undefined };
  if (node.tagName === 'a' || node.tagName === 'input') {
    const children: ElementContent[] = value ? [{ type: 'text', value: String(value) }] : node.children;
    Object.assign(node, element('button', properties, ...children));
    return;
  }
  if (node.tagName === 'img') {
    const image = element('img', properties);
    Object.assign(node, element('button', {}, image));
    moveHook(image, node);
    return;
  }
  const inner = allElements(node.children).find(({ tagName }) => tagName === 'button');
  // The control has a file input of its own.
  const button = inner ?? element('button', {}, ...node.children.filter((child) => !isInput(child)));
  if (!inner) node.children = [button];
  moveHook(node, button);
}

const isInput = (node: ElementContent): boolean => node.type === 'element' && node.tagName === 'input';
