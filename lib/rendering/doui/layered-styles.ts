import type { Insertion } from '@/lib/base/expressions';

/** Portico's own CSS for a part of a page. It stands in a layer, so any rule outside one wins. */
export function layeredStyles(name: string, css: string, position: Insertion['position'] = 'HEAD_START'): Insertion {
  const html = `<style>@layer portico-${name}{${css.replace(/\s+/g, ' ')}}</style>`;
  return { key: `portico.${name}.styles`, html, position };
}
