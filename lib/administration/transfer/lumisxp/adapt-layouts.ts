import { posix } from 'node:path';
import { message } from '@/lib/base/language';
import type { ThemeDefinition } from '@/lib/definitions/catalog';
import { HOLDER_ATTRIBUTE, withParts } from '@/lib/definitions/layouts';
import { type Elements, lineageOf, type Of, ofKind } from '../bundle/elements';
import { siteChannels } from './adapt-websites';
import { type Adapting, allElements, placeOf, templateChain } from './adapting';
import { isLumisXpBuiltIn } from './built-ins';

const HOLDER = new RegExp(`${HOLDER_ATTRIBUTE}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s/>]+))`, 'gi');

/** It may be named from the portal's root, as `lumis-theme/org/example/theme/page.html`, or by its name alone. */
function findLayout({ layouts }: ThemeDefinition, written: string): string | undefined {
  if (layouts.has(written)) return written;
  const fold = (path: string): string => `/${path.replaceAll('\\', '/').toLowerCase()}`.replace(/\.html?$/, '');
  const paths = [...layouts.keys()].sort((a, b) => b.length - a.length);
  const namesakes = paths.filter((path) => posix.basename(fold(path)) === posix.basename(fold(written)));
  return (
    paths.find((path) => fold(written).endsWith(fold(path))) ?? (namesakes.length === 1 ? namesakes[0] : undefined)
  );
}

function themeIdOf(elements: Elements, id: string): string | undefined {
  const above = lineageOf(elements, id).flatMap((each) => elements.get(each) ?? []);
  return ofKind(above, 'channel').find(({ theme }) => theme)?.theme ?? undefined;
}

/** In LumisXP the theme may have been set above the exported channel. The layout files then tell which it was. */
function supplyTheme(adapting: Adapting, channel: Of<'channel'>): void {
  const { catalog, plan, incoming } = adapting;
  const all = allElements(adapting);
  const files = ofKind(incoming.values(), 'page')
    .filter(({ id }) => lineageOf(all, id).includes(channel.id) && !themeIdOf(all, id))
    .flatMap(({ layoutFile }) => layoutFile ?? []);
  if (files.length === 0) return;
  const fitting = [...catalog.themes.values()].filter(
    (theme) => catalog.origins.get(theme.id) !== 'builtIn' && files.every((file) => findLayout(theme, file)),
  );
  const named = fitting.find(({ id }) => files.some((file) => file.replace(/[/\\]/g, '.').includes(id)));
  const theme = named ?? (fitting.length === 1 ? fitting[0] : undefined);
  if (!theme) return;
  incoming.set(channel.id, { ...channel, theme: theme.id });
  plan.note(message('import_theme_supplied', { place: placeOf(adapting, channel.id), theme: theme.id }));
}

function noteLackingHolders(adapting: Adapting, page: Of<'page'>, theme: ThemeDefinition, file: string): void {
  const html = withParts(theme.layouts.get(file) ?? '', theme.layouts);
  const holders = [...html.matchAll(HOLDER)].map(([, double, single, bare]) => double ?? single ?? bare);
  for (const { id, holder } of page.interfaces) {
    if (holders.includes(holder)) continue;
    adapting.plan.note(message('import_holder_lacking', { place: placeOf(adapting, id), holder, file }));
  }
}

export function adaptLayouts(adapting: Adapting): void {
  const { bundle, catalog, plan, incoming } = adapting;
  if (bundle.isFromLumisXp) for (const channel of siteChannels(adapting)) supplyTheme(adapting, channel);
  for (const { id, theme } of ofKind(incoming.values(), 'channel')) {
    const isLacking = theme && isLumisXpBuiltIn(theme) && !catalog.themes.has(theme);
    if (isLacking) plan.note(message('import_theme_lacking', { place: placeOf(adapting, id), theme }));
  }
  const all = allElements(adapting);
  for (const page of ofKind(incoming.values(), 'page')) {
    const theme = catalog.themes.get(themeIdOf(all, page.id) ?? '');
    const written = templateChain(all, page).find(({ layoutFile }) => layoutFile)?.layoutFile;
    const file = theme && written && findLayout(theme, written);
    if (!file) continue;
    if (page.layoutFile) incoming.set(page.id, { ...page, layoutFile: file });
    noteLackingHolders(adapting, page, theme, file);
  }
}
