// LumisXP marks a widget in a text with an empty element. It becomes a shared block, which need not exist yet.
import { writePlaceholder } from './placeholders';

const WIDGET = /<div\s([^<>]*)>(?:\s|&nbsp;)*<\/div>/gi;
const WIDGET_ID = /\bid\s*=\s*["']?lum-html-widget-embedded-([\dA-F]{32})\b/i;

export function withWidgetsAsBlocks(html: string): string {
  return html.replace(WIDGET, (element, attributes: string) => {
    const widget = WIDGET_ID.exec(attributes)?.[1]?.toUpperCase();
    return widget ? writePlaceholder({ type: 'shared', fields: { widget } }) : element;
  });
}
