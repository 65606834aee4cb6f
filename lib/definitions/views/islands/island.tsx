import { randomBytes } from 'node:crypto';
import { type ComponentType, createContext, createElement, isValidElement, type ReactNode, useContext } from 'react';
import { renderToString } from 'react-dom/server';
import { ISLAND_MARK, ISLAND_TAG, PART_MARK, PART_TAG, SLOT_TAG, SPARE_TAG, viewAssetUrl } from '@/lib/base/routing';
import { ViewContext, type ViewEnvironment } from '../react/context';
import type { CompiledIsland, IslandData } from './types';

interface IslandProps {
  compiled: CompiledIsland;
  exportName: string;
  Component: ComponentType;
  props: object;
}

/** Collects what islands add to the page's head. */
export const HeadContext = createContext(new Set<string>());

const START = '<lum-root>';
const END = '</lum-root>';

/** Later steps look for tags and expressions in a style's HTML, and swap some characters. */
const SIGNIFICANT = /[<>$\uFDD0-\uFDEF]/g;

const LAYOUT_PLACE = /<[^<>]+ page:(holder|menu)="[\w-]+"/;

/** A view renders at once, so no other request sees this. */
let isRendering = false;

export const isRenderingIsland = (): boolean => isRendering;

export function leaveIsland(): void {
  isRendering = false;
}

/** Draws a component as a root of its own, which a browser can hydrate without the view around it. */
export function Island({ compiled, exportName, Component, props }: IslandProps): ReactNode {
  const environment = useContext(ViewContext);
  const head = useContext(HeadContext);
  const idPrefix = randomBytes(4).toString('hex');

  function renderRoot(node: ReactNode, value: ViewEnvironment, identifierPrefix: string): string {
    const root = (
      <HeadContext value={head}>
        <ViewContext value={value}>{createElement('lum-root', null, node)}</ViewContext>
      </HeadContext>
    );
    const output = renderToString(root, { identifierPrefix });
    // React writes what it hoists before all else.
    const start = output.indexOf(START);
    head.add(output.slice(0, start));
    return output.slice(start + START.length, -END.length);
  }

  const { json, elements } = withoutElements(props);
  const parts = elements.map((element, number) => {
    const html = renderRoot(element, environment, `${idPrefix}-${number}`);
    return `<${PART_TAG} ${PART_MARK}="${number}" style="display:contents">${html}</${PART_TAG}>`;
  });
  const spare = new Map(parts.entries());
  function Slot({ number }: { number: number }): ReactNode {
    spare.delete(number);
    return boxless(SLOT_TAG, parts[number] ?? '');
  }
  const slotProps = JSON.parse(json, (_key, value: unknown) => {
    const number = (value as { [PART_MARK]?: number } | null)?.[PART_MARK];
    return number === undefined ? value : <Slot key={number} number={number} />;
  }) as object;

  const keys = new Set(compiled.literals);
  const { locale, timeZone } = environment;
  function localize(key: string): string {
    keys.add(key);
    return environment.localize(key);
  }
  const html = asIsland(() => renderRoot(<Component {...slotProps} />, { locale, timeZone, localize }, idPrefix));
  const ownHtml = parts.reduce((rest, part) => rest.replaceAll(part, ''), html);
  // The browser would render it empty.
  if (LAYOUT_PLACE.test(ownHtml)) throw new Error('An island cannot draw a <Holder> or a <Menu>. Pass it as a child.');

  const strings = [...keys].map((key) => [key, environment.localize(key)] as const);
  const data: IslandData = {
    url: viewAssetUrl(compiled.script),
    exportName,
    props: JSON.parse(json) as object,
    locale,
    timeZone,
    strings: Object.fromEntries(strings.filter(([key, text]) => text !== key)),
    // Otherwise the same island has the same HTML each time, and keeps its state when the page is refreshed in place.
    idPrefix: html.includes(idPrefix) ? idPrefix : undefined,
  };
  // Its scripts then arrive along with the page's own.
  for (const name of [compiled.script, ...compiled.chunks]) {
    head.add(`<link rel="modulepreload" href="${viewAssetUrl(name)}"/>`);
  }
  const spareHtml = spare.size > 0 ? `<${SPARE_TAG} hidden>${[...spare.values()].join('')}</${SPARE_TAG}>` : '';
  return boxless(ISLAND_TAG, html + spareHtml, { [ISLAND_MARK]: inertJson(data) });
}

function asIsland(render: () => string): string {
  isRendering = true;
  try {
    return render();
  } finally {
    leaveIsland();
  }
}

/** In the JSON, the number of each element stands in its place. */
function withoutElements(props: object): { json: string; elements: ReactNode[] } {
  const elements: ReactNode[] = [];
  const json = JSON.stringify(props, (_key, value: unknown) => {
    if (!isValidElement(value)) return value;
    elements.push(value);
    return { [PART_MARK]: elements.length - 1 };
  });
  return { json, elements };
}

function inertJson(data: IslandData): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(data).replace(SIGNIFICANT, escape);
}

function boxless(tag: string, html: string, attributes?: object): ReactNode {
  return createElement(tag, {
    ...attributes,
    style: { display: 'contents' },
    dangerouslySetInnerHTML: { __html: html },
  });
}
