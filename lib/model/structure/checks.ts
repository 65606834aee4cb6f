import { refreshCatalog } from '@/lib/definitions/catalog';
import { didYouMean, invalid, type Context } from '@/lib/base/platform';
import { inherited } from './inheritance';
import { loadStructure } from './load-structure';
import type { Structure } from './structure';

export async function checkTemplate(
  context: Context,
  field: string,
  templateId: string | null | undefined,
): Promise<void> {
  if (!templateId) return;
  const page = (await loadStructure(context.db)).page(templateId);
  (await context.policy()).authorize('VIEW', templateId);
  if (!page.isTemplate) throw invalid({ [field]: `"${page.name}" is a page, not a template.` });
}

export function checkKnown(field: string, kind: string, given: string, known: string[]): void {
  if (known.includes(given)) return;
  const advice = didYouMean(given, known) || (known.length > 0 ? ` There are: ${known.join(', ')}.` : '');
  throw invalid({ [field]: `There is no ${kind} "${given}".${advice}` });
}

export async function checkTheme(theme: string | null | undefined): Promise<void> {
  if (theme) checkKnown('theme', 'theme', theme, [...(await refreshCatalog()).themes.keys()]);
}

export async function checkLayoutFile(
  structure: Structure,
  channelId: string,
  file: string | null | undefined,
): Promise<void> {
  if (!file) return;
  const theme = (await refreshCatalog()).themes.get(inherited(structure, channelId, 'theme') ?? '');
  if (!theme) throw invalid({ layoutFile: 'The channel has no theme to take a layout file from.' });
  checkKnown('layoutFile', 'layout file', file, [...theme.layouts.keys()]);
}
