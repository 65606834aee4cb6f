import { type MenuName, menuText } from '@/lib/features/menus';
import { attributes, type Markup, markup } from '../blocks/markup';
import { layeredStyles } from '../layered-styles';
import type { PageRequest } from '../request';
import type { Row } from '../views';

const CSS = `
:is(.lum-header-menu, .lum-footer-menu, .lum-social-menu) { display: flex; flex-wrap: wrap; gap: .5rem 1.5rem; margin: 0; padding: 0; list-style: none }
.lum-footer-menu ul, .lum-submenu { margin: 0; padding: 0; list-style: none }
.lum-menu-heading { margin: 0; font-size: 1em }
.lum-social-menu a { display: block; padding: .25rem; color: inherit }
.lum-social-menu svg { display: block }
.lum-has-submenu { position: relative; display: flex; align-items: center }
.lum-has-submenu summary { display: flex; align-items: center; justify-content: center; gap: .5em; min-width: 1.5rem; min-height: 1.5rem; list-style: none; cursor: pointer }
.lum-has-submenu summary::-webkit-details-marker { display: none }
.lum-has-submenu summary::after { content: ''; display: inline-block; flex: none; width: .7em; height: .44em; background: currentColor; forced-color-adjust: none;
  clip-path: polygon(0 20%, 12% 0, 50% 60%, 88% 0, 100% 20%, 50% 100%) }
.lum-has-submenu [open] > summary::after { rotate: 180deg }
.lum-submenu { display: none; position: absolute; z-index: 30; top: 100%; inset-inline-start: 0; width: max-content; max-width: min(20rem, 80vw); padding: .5rem;
  border: 1px solid var(--lum-line, #8886); background: var(--lum-surface, Canvas); color: var(--lum-text, CanvasText) }
.lum-submenu a { display: block; padding: .25rem .5rem; color: inherit }
details[open] + .lum-submenu { display: block }
@media (hover: hover) { .lum-has-submenu:hover:not([data-dismissed]) > .lum-submenu { display: block } }
`;

/** Enough for the menus to work in a theme that knows nothing of them. Any rule of the theme wins. */
export const MENU_STYLES = layeredStyles('menus', CSS);

const currentMark = ({ current }: Row): Markup =>
  attributes({ 'aria-current': current === 'section' ? 'true' : current });

const link = (row: Row): Markup => markup`<a${currentMark(row)} href="${row.href}">${row.values.title}</a>`;

const linkItems = (rows: Row[]): Markup[] => rows.map((row) => markup`<li>${link(row)}</li>`);

/** The browser's own disclosure needs no script. The list stands beside it, so that a pointer can show it too. */
function headerEntry(row: Row, { catalog, locale }: PageRequest): Markup {
  const { href, values, children = [] } = row;
  if (children.length === 0) return link(row);
  const label = menuText(catalog, 'STR_SUBMENU', locale).replace('{0}', () => values.title ?? '');
  const summary = href
    ? markup`<summary aria-label="${label}"></summary>`
    : markup`<summary${currentMark(row)}>${values.title}</summary>`;
  const submenu = markup`<ul class="lum-submenu">${linkItems(children)}</ul>`;
  return markup`${href && link(row)}<details name="lum-submenu">${summary}</details>${submenu}`;
}

function footerEntry(row: Row): Markup {
  if (!row.children) return link(row);
  const heading = row.href ? link(row) : row.values.title;
  return markup`<h2 class="lum-menu-heading">${heading}</h2><ul>${linkItems(row.children)}</ul>`;
}

function socialEntry({ href, values: { title, icon } }: Row): Markup {
  const svg = markup`<svg aria-hidden="true" width="20" height="20" viewBox="0 0 16 16" fill="currentColor"><path d="${icon}"></path></svg>`;
  return markup`<a href="${href}" rel="me" aria-label="${title}" title="${title}">${svg}</a>`;
}

const ENTRIES = { header: headerEntry, footer: footerEntry, social: socialEntry };

/** The list inside a menu's `nav`. */
export function menuHtml(request: PageRequest, name: MenuName, rows: Row[]): string {
  const items = rows.map((row) => {
    const hasSubmenu = name === 'header' && row.children?.length;
    const mark = attributes({ class: hasSubmenu ? 'lum-has-submenu' : undefined });
    return markup`<li${mark}>${ENTRIES[name](row, request)}</li>`;
  });
  return markup`<ul class="lum-${name}-menu">${items}</ul>`.text;
}
