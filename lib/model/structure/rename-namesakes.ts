import type { Context } from '@/lib/base/platform';
import { announceStructure, loadStructure } from './load-structure';
import type { Channel, Page } from './model';
import { childrenScope, WEBSITES } from './structure';

function followingNames(page: Page, before: Channel, after: Channel): Pick<Page, 'name' | 'translations'> {
  const translations = Object.entries(page.translations).map(([locale, texts]) => {
    const isNamesake = texts.name !== undefined && texts.name === before.translations[locale]?.name;
    return [locale, isNamesake ? { ...texts, name: after.translations[locale]?.name ?? texts.name } : texts] as const;
  });
  return { name: page.name === before.name ? after.name : page.name, translations: Object.fromEntries(translations) };
}

/** A channel's website and its first page, which gives it its heading, follow its name for as long as they share it. */
export async function renameNamesakes(context: Context, before: Channel, after: Channel): Promise<void> {
  const structure = await loadStructure(context.db);
  const website = structure.websiteRootedAt(after.id);
  if (website?.name === before.name && before.name !== after.name) {
    const { id, name } = website;
    const details = { name: after.name };
    await context.db.website.update({ where: { id }, data: details });
    await announceStructure(context, {
      entity: 'website',
      entityId: id,
      name,
      action: 'updated',
      scopes: [WEBSITES],
      details,
    });
  }

  const page = structure.rows.pages.find(({ channelId, isTemplate }) => channelId === after.id && !isTemplate);
  if (!page) return;
  const { id, name, translations } = page;
  const details = followingNames(page, before, after);
  if (JSON.stringify(details) === JSON.stringify({ name, translations })) return;
  const policy = await context.policy();
  if (!policy.can('MANAGE_CHANNEL', id)) return;
  await context.db.page.update({ where: { id }, data: details });
  await announceStructure(context, {
    entity: 'page',
    entityId: id,
    name,
    action: 'updated',
    scopes: [childrenScope(after.id)],
    details,
  });
}
