import type { ReactNode } from 'react';
import { Pager } from '@/components/admin/pager';
import { translate } from '@/components/admin/translate';
import { Form, type FormAction, Select, Submit } from '@/components/ui/form';
import { LocalTime } from '@/components/ui/language';
import type { publishingOperations } from '@/lib/features/publishing';
import type { ItemHeading } from '@/lib/rendering/doui';
import { FieldChanges } from './field-changes';

type Output<Name extends 'listVersions' | 'diffVersions'> = Awaited<
  ReturnType<(typeof publishingOperations)[Name]['handler']>
>;

interface Props {
  item: ItemHeading;
  versions: Output<'listVersions'>;
  diff: Output<'diffVersions'>;
  cursor?: string;
  restore: FormAction;
}

function HiddenInputs({ values }: { values: Record<string, string | number> }): ReactNode {
  return Object.entries(values).map(([name, value]) => <input key={name} type="hidden" name={name} value={value} />);
}

export async function History({
  item: { id, locale, version: latest, maxVersions },
  versions,
  diff: { from, to, fields },
  cursor = '0',
  restore,
}: Props): Promise<ReactNode> {
  const t = await translate();
  const historyHref = `/admin/items/${id}/history?locale=${locale}&`;
  const otherVersions = versions.items.map(({ version }) => version).filter((version) => version !== to);
  const hasDates = fields.some((field) => field.id === 'publishStartDate' || field.id === 'publishEndDate');
  return (
    <div className="grid grid-cols-1 items-start gap-6 md:grid-cols-[19rem_minmax(0,1fr)]">
      <div className="grid grid-cols-1 gap-3">
        <ol
          aria-label={t('Versions')}
          className="max-h-72 divide-y divide-line overflow-y-auto rounded-xl border border-line bg-surface md:max-h-[70vh]"
        >
          {versions.items.map(({ version, savedAt, by, state, transition, comment, isPublished }) => (
            <li key={version}>
              <a
                href={`${historyHref}to=${version}&cursor=${cursor}`}
                aria-current={version === to || undefined}
                className="block px-4 py-3 text-sm -outline-offset-2 hover:bg-ink/3 aria-[current]:bg-accent/10"
              >
                <span className="flex justify-between gap-2 font-medium">
                  {t('Version {0}', version)} {isPublished && <span className="lum-state">{t('On the site')}</span>}
                </span>
                <span className="block">{[state, by].filter(Boolean).join(' · ')}</span>
                {transition && <span className="block text-muted">{t('Step taken: {0}', transition)}</span>}
                <span className="block text-muted">
                  <LocalTime iso={savedAt} />
                </span>
                {comment && <span className="lum-remark mt-1.5">{comment}</span>}
              </a>
            </li>
          ))}
        </ol>
        <Pager next={versions.next} href={historyHref} />
        {maxVersions && (
          <p className="text-sm text-muted">
            {maxVersions === 1
              ? t('Only the newest version is kept.')
              : t('Only the {0} newest versions are kept.', maxVersions)}{' '}
            {t('The first, the published and the scheduled one stay too, as do those from before there was a limit.')}
          </p>
        )}
      </div>
      <section
        aria-labelledby="changes"
        className="grid grid-cols-1 gap-5 rounded-xl border border-line bg-surface p-5"
      >
        <div className="flex flex-wrap items-center gap-3">
          <h2 id="changes" className="mr-auto font-semibold">
            {from === 0 ? t('Version {0}', to) : t('From version {0} to version {1}', from, to)}
          </h2>
          {to !== latest && from !== latest && (
            <a
              href={`${historyHref}from=${latest}&to=${to}&cursor=${cursor}`}
              className="text-sm font-medium text-accent underline underline-offset-4"
            >
              {t('What restoring would change')}
            </a>
          )}
          {to !== latest && (
            <Form action={restore}>
              <HiddenInputs values={{ id, locale, restore: to, version: latest }} />
              <Submit>{t('Restore as a draft')}</Submit>
            </Form>
          )}
        </div>
        {otherVersions.length > 1 && (
          <form className="flex items-end gap-2">
            <HiddenInputs values={{ locale, to, cursor }} />
            <Select
              name="from"
              label={t('Compare with')}
              defaultValue={String(from)}
              options={otherVersions.map((version) => [String(version), t('Version {0}', version)])}
            />
            <Submit quiet>{t('Compare')}</Submit>
          </form>
        )}
        {from === latest && hasDates && (
          <p className="text-sm text-muted">{t('Restoring leaves the dates of publication as they are now.')}</p>
        )}
        {to !== latest && fields.some((field) => field.id === 'publishToPrincipals') && (
          <p className="text-sm text-muted">{t('A restored version is for those who can see the item now.')}</p>
        )}
        <FieldChanges fields={fields} none={t('No field differs.')} />
      </section>
    </div>
  );
}
