import type { ElementContent } from 'hast';
import { type Layout, MENU_ATTRIBUTE, parseRepeatedHtml } from '@/lib/definitions/layouts';
import { MENU_NAMES, type MenuName, menuText } from '@/lib/features/menus';
import { MENU_STYLES, menuHtml, type PageRequest, siteMenuRows } from '@/lib/rendering/doui';

const LABELS = { header: 'STR_HEADER_NAVIGATION', footer: 'STR_FOOTER_NAVIGATION', social: 'STR_SOCIAL_NAVIGATION' };

interface FilledMenu {
  label: string;
  html: string;
}

function asksFor(nodes: ElementContent[], name: MenuName): boolean {
  return nodes.some(
    (node) => node.type === 'element' && (node.properties[MENU_ATTRIBUTE] === name || asksFor(node.children, name)),
  );
}

/** An element that asks for any other menu is left out. */
function fill(nodes: ElementContent[], menus: Map<unknown, FilledMenu>): ElementContent[] {
  return nodes.flatMap<ElementContent>((node) => {
    if (node.type !== 'element') return node;
    const { [MENU_ATTRIBUTE]: name, ...properties } = node.properties;
    if (name === undefined) return { ...node, children: fill(node.children, menus) };
    const menu = menus.get(name);
    if (!menu) return [];
    const label = node.tagName === 'nav' ? { ariaLabel: menu.label } : {};
    return { ...node, properties: { ...label, ...properties }, children: parseRepeatedHtml(menu.html) };
  });
}

/** Puts the website's menus into the elements with `page:menu`. */
export async function withMenus(request: PageRequest, layout: Layout): Promise<Layout> {
  const menus = new Map<MenuName, FilledMenu>();
  for (const name of MENU_NAMES) {
    const rows = asksFor(layout.body, name) ? await siteMenuRows(request, name) : [];
    const label = menuText(request.catalog, LABELS[name], request.locale);
    if (rows.length > 0) menus.set(name, { label, html: menuHtml(request, name, rows) });
  }
  const styles = menus.size > 0 ? [MENU_STYLES] : [];
  return { ...layout, body: fill(layout.body, menus), insertions: [...styles, ...(layout.insertions ?? [])] };
}

/** For a page that is made without the database. */
export const withoutMenus = (layout: Layout): Layout => ({ ...layout, body: fill(layout.body, new Map()) });
