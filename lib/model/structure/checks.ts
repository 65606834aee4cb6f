import { refreshCatalog } from '@/lib/definitions/catalog';
import { message } from '@/lib/base/language';
import { invalid, withSuggestion, type Context } from '@/lib/base/platform';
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
  if (!page.isTemplate) throw invalid({ [field]: message('not_a_template', { name: page.name }) });
}

export function checkKnown(field: string, kind: string, given: string, known: string[]): void {
  if (known.includes(given)) return;
  const unknown = withSuggestion(message('unknown_name', { kind, name: given }), given, known);
  if ('suggestion' in unknown.parameters || known.length === 0) throw invalid({ [field]: unknown });
  throw invalid({ [field]: message('unknown_name_among', { kind, name: given, known: known.join(', ') }) });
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
  if (!theme) throw invalid({ layoutFile: message('channel_has_no_theme') });
  checkKnown('layoutFile', 'layout file', file, [...theme.layouts.keys()]);
}
