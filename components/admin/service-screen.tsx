import type { ReactNode } from 'react';
import { InterfaceView, Outcome } from '@/components/doui/interface-view';
import { ConsequencesDialog } from '@/components/kit/consequences-dialog';
import { ItemTabs } from '@/components/publishing/item-tabs';
import { ReviewedChanges } from '@/components/publishing/review';
import { ImportRowsButton } from '@/components/transfer/import-rows';
import type { Message } from '@/lib/base/language';
import type { ItemReview } from '@/lib/features/publishing';
import type { renderAdminScreen } from '@/lib/rendering/doui';
import { PageFrame, WayBack } from './page-frame';
import { ScreenHeading, Tabs } from './screen-heading';
import { translate } from './translate';

type Screen = Awaited<ReturnType<typeof renderAdminScreen.handler>>;

interface Props {
  screen: Screen;
  review?: ItemReview;
}

export async function Refusal({ reason }: { reason: Message }): Promise<ReactNode> {
  const t = await translate();
  return (
    <>
      <ScreenHeading title={t('This cannot be opened')} parent={{ label: t('Home'), href: '/admin' }} />
      <p role="alert">{t(reason)}</p>
      {reason.code.startsWith('item_trashed') && (
        <>
          <p className="text-muted">{t('Any unsaved changes of yours come back with it.')}</p>
          <a href="/admin/trash" className="font-medium text-accent underline underline-offset-4">
            {t('Open the trash')}
          </a>
        </>
      )}
    </>
  );
}

/** One interface of a service in the admin. */
export async function ServiceScreen({ screen, review, isFramed }: Props & { isFramed?: boolean }): Promise<ReactNode> {
  const t = await translate();
  const { title, parent, lists, locales, exportHref, importTable, rendered, item, question } = screen;
  return (
    <>
      <ScreenHeading title={title} parent={parent}>
        {importTable && <ImportRowsButton table={importTable} />}
        {exportHref && (
          <a href={exportHref} className="py-1.5 text-sm font-medium text-muted hover:text-ink">
            {t('Export CSV')}
          </a>
        )}
        <Tabs label={t('Lists')} tabs={lists} />
        {/* The page around a frame has a menu of languages too. */}
        <Tabs label={isFramed ? t('Translations') : t('Languages')} tabs={locales} />
      </ScreenHeading>
      {item && <ItemTabs item={item} current="form" />}
      {review && <ReviewedChanges review={review} />}
      {rendered && <InterfaceView rendered={rendered} />}
      {question && <ConsequencesDialog review={question.review} repost={question} />}
    </>
  );
}

/** The same, in a frame of a page. With `wayBack` its form is saved, and the person returns there. */
export async function FramedScreen({ wayBack, ...props }: Props & { wayBack?: string }): Promise<ReactNode> {
  const t = await translate();
  const { rendered, title } = props.screen;
  if (!wayBack) {
    return (
      <PageFrame>
        <ServiceScreen {...props} isFramed />
      </PageFrame>
    );
  }
  return (
    <PageFrame>
      <ScreenHeading title={title} />
      {rendered && <Outcome rendered={rendered} />}
      <WayBack href={wayBack} outcome={rendered?.outcome} label={t('Back to the page')} />
    </PageFrame>
  );
}

/** The same, in the panel beside a page. */
export async function PanelScreen({ screen: { title, rendered, item, question }, review }: Props): Promise<ReactNode> {
  const t = await translate();
  return (
    <main className="lum-panel" aria-label={t('Form')}>
      <title>{title}</title>
      <h1 className="sr-only">{title}</h1>
      {item?.exists && (
        <div>
          <a href={item.editHref} target="_top" className="lum-panel-link block">
            {t('History, translations and preview links')} →
          </a>
          {review && (
            <div className="px-4 pt-3">
              <ReviewedChanges review={review} />
            </div>
          )}
        </div>
      )}
      {rendered && <InterfaceView rendered={rendered} />}
      {question && <ConsequencesDialog review={question.review} repost={question} />}
    </main>
  );
}
