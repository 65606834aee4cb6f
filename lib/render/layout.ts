import type { Element, ElementContent, Properties } from 'hast';
import { fromParse5 } from 'hast-util-from-parse5';
import { parse } from 'parse5';
import { interpolate, type Scope } from '@/lib/expressions';

export const HOLDER_ATTRIBUTE = 'page:holder';

/** A layout file with its expressions evaluated. */
export interface Layout {
  htmlProperties: Properties;
  head: ElementContent[];
  bodyProperties: Properties;
  body: ElementContent[];
  holders: Set<string>;
}

/** For a page whose theme or layout file is missing: plain, and with every holder that the page uses. */
export function plainLayout(holders: string[]): Layout {
  const element = (tagName: string, properties: Properties, children: Element[] = []): Element => ({
    type: 'element',
    tagName,
    properties,
    children,
  });
  const names = new Set(holders);
  return {
    htmlProperties: {},
    head: [],
    bodyProperties: {
      style: 'font-family: system-ui, sans-serif; max-width: 48rem; margin: 2rem auto; padding: 0 1rem',
    },
    body: [
      element(
        'main',
        {},
        [...names].map((name) => element('div', { [HOLDER_ATTRIBUTE]: name })),
      ),
    ],
    holders: names,
  };
}

/** Parses first and evaluates afterwards, so that the value of an expression is always text and never markup. */
export function readLayout(html: string, scope: Scope): Layout {
  const holders = new Set<string>();

  function evaluated(node: ElementContent): ElementContent[] {
    if (node.type === 'text') return [{ type: 'text', value: interpolate(node.value, scope) }];
    if (node.type !== 'element') return [];
    const properties = evaluatedProperties(node.properties, scope);
    const holder = properties[HOLDER_ATTRIBUTE];
    if (typeof holder === 'string') holders.add(holder);
    // `${…}` in a script is JavaScript's own.
    const isCode = node.tagName === 'script' || node.tagName === 'style';
    const children = typeof holder === 'string' ? [] : isCode ? node.children : node.children.flatMap(evaluated);
    return [{ type: 'element', tagName: node.tagName, properties, children }];
  }

  const document = fromParse5(parse(html, { scriptingEnabled: false }));
  const root = childNamed('children' in document ? document.children : [], 'html');
  const [head, body] = [childNamed(root?.children, 'head'), childNamed(root?.children, 'body')];
  return {
    htmlProperties: evaluatedProperties(root?.properties, scope),
    head: (head?.children ?? []).filter(belongsInHead).flatMap(evaluated),
    bodyProperties: evaluatedProperties(body?.properties, scope),
    body: (body?.children ?? []).flatMap(evaluated),
    holders,
  };
}

function childNamed(nodes: { type: string }[] = [], tagName: string): Element | undefined {
  return nodes.find((node): node is Element => node.type === 'element' && (node as Element).tagName === tagName);
}

/** The portal writes the title, the character set and the viewport itself. */
function belongsInHead(node: ElementContent): boolean {
  if (node.type !== 'element' || node.tagName === 'title') return false;
  return node.tagName !== 'meta' || !(node.properties.charSet || node.properties.name === 'viewport');
}

function evaluatedProperties(properties: Properties = {}, scope: Scope): Properties {
  return Object.fromEntries(
    Object.entries(properties).map(([name, value]) => {
      const hasExpression = String(value).includes('${');
      return [name, hasExpression ? interpolate(Array.isArray(value) ? value.join(' ') : String(value), scope) : value];
    }),
  );
}
