import type { ReactNode } from 'react';
import { EditingLink } from '@/components/admin/admin-switches';
import { Tabs } from '@/components/admin/screen-heading';
import { translate } from '@/components/admin/translate';
import { languageName } from '@/lib/base/language';
import type { ItemHeading } from '@/lib/rendering/doui';

export async function ItemTabs({
  item,
  current,
  trashFormId,
}: {
  item: ItemHeading;
  current: 'form' | 'history' | 'previews';
  /** Forms cannot nest, so inside one this names another that moves the item to the trash. */
  trashFormId?: string;
}): Promise<ReactNode> {
  const t = await translate();
  const { id, locale, exists, url, hasFrontEnd, editHref, deleteAction, translations } = item;
  const hrefOf = (page: string): string => `/admin/items/${id}/${page}?locale=${locale}`;
  const screens = [
    { label: t('Form'), href: editHref, isCurrent: current === 'form' },
    { label: t('History'), href: hrefOf('history'), isCurrent: current === 'history' },
    ...(url || hasFrontEnd
      ? [{ label: t('Preview links'), href: hrefOf('previews'), isCurrent: current === 'previews' }]
      : []),
  ];
  const locales = translations.map((translation) => translation.locale);
  const languages = translations.map(({ locale: translationLocale, href, state, isBehind }) => ({
    href,
    label: languageName(translationLocale, locales),
    isCurrent: translationLocale === locale,
    note: isBehind ? t('Outdated') : (state ?? t('Not translated')),
  }));
  const trashButton = (
    <button
      form={trashFormId}
      name="lumItemIds"
      value={id}
      className="cursor-pointer py-1 text-sm font-medium text-muted hover:text-danger"
    >
      {translations.filter(({ state }) => state).length > 1
        ? t('Move to the trash in all languages')
        : t('Move to the trash')}
    </button>
  );
  return (
    <div className="flex flex-wrap items-center gap-x-5 gap-y-3">
      {exists && <Tabs label={t('This item')} tabs={screens} />}
      {url && !trashFormId && (
        <EditingLink href={url} className="text-sm font-medium text-muted hover:text-ink">
          {t('See it on the page')}
        </EditingLink>
      )}
      {exists &&
        deleteAction &&
        (trashFormId ? (
          trashButton
        ) : (
          <form method="post" action={deleteAction}>
            {trashButton}
          </form>
        ))}
      <div className={trashFormId ? undefined : 'sm:ml-auto'}>
        <Tabs label={t('Translations')} tabs={languages} />
      </div>
    </div>
  );
}
