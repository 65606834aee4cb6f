import type { ReactNode } from 'react';
import { translate } from '@/components/admin/translate';
import { CopyButton } from '@/components/kit/copy-button';
import { Form, type FormAction, Select, Submit } from '@/components/ui/form';
import { LocalTime } from '@/components/ui/language';
import type { ItemHeading } from '@/lib/rendering/doui';

interface Props {
  item: ItemHeading;
  links: { id: string; url: string; expiresAt: string }[];
  create: FormAction;
  revoke: FormAction;
}

export async function PreviewLinks({ item, links, create, revoke }: Props): Promise<ReactNode> {
  const t = await translate();
  return (
    <section aria-label={t('Preview links')} className="rounded-xl border border-line bg-surface">
      <div className="p-5">
        <p className="mb-5 text-muted">
          {t('Anyone with a link sees the latest saved version of this item, and needs no account.')}
        </p>
        <Form action={create}>
          <input type="hidden" name="id" value={item.id} />
          <input type="hidden" name="locale" value={item.locale} />
          <div className="flex items-end gap-2">
            <Select
              name="days"
              label={t('It works for')}
              options={[
                ['7', t('A week')],
                ['1', t('A day')],
                ['30', t('A month')],
                ['90', t('Three months')],
              ]}
            />
            <Submit>{t('Create a link')}</Submit>
          </div>
        </Form>
      </div>
      {links.length === 0 && <p className="border-t border-line p-5 text-muted">{t('There are no links yet.')}</p>}
      <ul>
        {links.map(({ id, url, expiresAt }) => (
          <li key={id} className="flex flex-wrap items-center gap-2 border-t border-line px-5 py-3">
            <div className="min-w-0 grow basis-64">
              <code className="text-sm break-all select-all">{url}</code>
              <p className="text-sm text-muted">
                {t('Until')} <LocalTime iso={expiresAt} />
              </p>
            </div>
            <a href={url} target="_blank" rel="noreferrer" className="lum-button">
              {t('Open the link')}
            </a>
            <CopyButton text={url} />
            <Form action={revoke}>
              <input type="hidden" name="id" value={id} />
              <Submit quiet>{t('Revoke')}</Submit>
            </Form>
          </li>
        ))}
      </ul>
    </section>
  );
}
