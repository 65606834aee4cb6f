'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { callWithFile, type Item, type Output, useOperation } from '@/components/kit/calls';
import { type DialogProps, FormDialog, Popup, useDialog } from '@/components/kit/dialogs';
import { Check, optionsOf, SelectField } from '@/components/kit/fields';
import type { FormValues } from '@/components/kit/form';
import { Card } from '@/components/kit/screen';
import { TextFileDialog } from '@/components/kit/text-file-dialog';
import { useTranslate } from '@/components/ui/language';

type Table = Item<'listImportTables'>;
type Report = Output<'uploadRows'>;

interface Plan {
  file: File;
  query: Record<string, string>;
  report: Report;
}

function Summary({ report }: { report: Report }): ReactNode {
  const t = useTranslate();
  const { added, updated, unchanged, ignored, released, notes, lacksIds } = report;
  const lines = [
    ...(ignored.length > 0 ? [t('These columns are left out: {0}', ignored.join(', '))] : []),
    ...(released.length > 0 ? [t('Not published until now: {0}', released.slice(0, 10).join(', '))] : []),
    ...(lacksIds && added > 0 ? [t('Some rows have no id, so importing the file again would add them again.')] : []),
    ...notes.map((note) => t(note)),
  ];
  return (
    <div role="status" className="grid grid-cols-1 gap-3 text-sm">
      <p className="font-medium">{t('New: {0}. Changed: {1}. Already there: {2}.', added, updated, unchanged)}</p>
      {lines.length > 0 && (
        <ul className="grid list-disc gap-1.5 pl-5 wrap-anywhere text-muted">
          {lines.map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      )}
    </div>
  );
}

/** What the rows are, and when visitors get them. */
function Preview({ report: { preview, added, updated } }: { report: Report }): ReactNode {
  const t = useTranslate();
  const { firstRows, live, scheduled, drafts, inMenus } = preview;
  const more = added + updated - firstRows.length;
  return (
    <div className="grid grid-cols-1 gap-3 text-sm">
      {firstRows.length > 0 && (
        <ul aria-label={t('The first rows')} className="divide-y divide-line rounded-lg border border-line">
          {firstRows.map(({ title, parent }, index) => (
            <li key={index} className="px-3 py-1.5 wrap-anywhere">
              {parent && <span className="text-muted">{parent} › </span>}
              {title}
            </li>
          ))}
          {more > 0 && <li className="px-3 py-1.5 text-muted">{t('and {0} more', more)}</li>}
        </ul>
      )}
      {live > 0 && <p>{t('On the site as soon as you import: {0}.', live)}</p>}
      {scheduled > 0 && <p>{t('On the site from their start date: {0}.', scheduled)}</p>}
      {drafts > 0 && <p>{t('Drafts, which visitors do not see until someone publishes them: {0}.', drafts)}</p>}
      {inMenus > 0 && <p>{t('Pages that appear in menus once they are on the site: {0}.', inMenus)}</p>}
    </div>
  );
}

function Conventions(): ReactNode {
  const t = useTranslate();
  const dateOrders = optionsOf({ dmy: t('Day first: 31/01/2030'), mdy: t('Month first: 01/31/2030') });
  const marks = optionsOf({ point: t('With a point: 1.5'), comma: t('With a comma: 1,5') });
  return (
    <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
      <SelectField name="dateOrder" label={t('Dates')} none={t('As the file shows')} options={dateOrders} />
      <SelectField name="decimal" label={t('Decimals')} none={t('As the file shows')} options={marks} />
    </div>
  );
}

/** Asks for a file, shows what it would do, and then does it. */
function ImportRowsDialog({ table, onClose }: DialogProps & { table: Table }): ReactNode {
  const t = useTranslate();
  const router = useRouter();
  const [plan, setPlan] = useState<Plan>();
  const [isImported, setImported] = useState(false);
  const title = t('Import into {0}', table.name);

  async function simulate(file: File, encoding: Record<string, string>, form: FormValues): Promise<void> {
    const chosen = ['publish', 'dateOrder', 'decimal'].filter((name) => form.text(name));
    const choices = Object.fromEntries(chosen.map((name) => [name, form.text(name)]));
    const query = { id: table.id, source: table.source, ...encoding, ...choices };
    const report = await callWithFile('uploadRows', { ...query, simulate: 'true' }, file);
    setPlan({ file, query, report });
  }
  async function importRows({ file, query, report }: Plan): Promise<void> {
    await callWithFile('uploadRows', { ...query, plan: report.fingerprint }, file);
    setImported(true);
    router.refresh();
  }

  if (!plan) {
    return (
      <TextFileDialog
        title={title}
        label={t('Check the file')}
        accept=".csv,.tsv,.txt,.xlsx"
        hint={t('A CSV or Excel file of up to 10,000 rows, whose first row names the fields. You see the plan first.')}
        submit={simulate}
        onDone={() => undefined}
        onClose={onClose}
      >
        <Conventions />
        {table.isContent && table.canPublish && (
          <Check name="publish" label={t('Publish the rows')} hint={t('Otherwise they are saved as drafts.')} />
        )}
      </TextFileDialog>
    );
  }
  if (isImported || plan.report.added + plan.report.updated === 0) {
    return (
      <Popup title={isImported ? t('Imported.') : t('There was nothing to change.')} onClose={onClose}>
        <Summary report={plan.report} />
        <div className="studio-buttons">
          <button className="lum-button lum-primary" onClick={onClose}>
            {t('Done')}
          </button>
        </div>
      </Popup>
    );
  }
  return (
    <FormDialog
      title={title}
      label={t('Import')}
      busyLabel={t('Importing {0}…', plan.file.name)}
      submit={() => importRows(plan)}
      onDone={() => undefined}
      onClose={onClose}
    >
      <Summary report={plan.report} />
      <Preview report={plan.report} />
    </FormDialog>
  );
}

export function ImportRowsButton({ table }: { table: Table }): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();
  return (
    <>
      <button
        className="cursor-pointer py-1.5 text-sm font-medium text-muted hover:text-ink"
        onClick={() => openDialog(<ImportRowsDialog table={table} {...dialogProps} />)}
      >
        {t('Import CSV')}
      </button>
      {dialog}
    </>
  );
}

export function ImportRowsCard({ channelId }: { channelId: string }): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();
  const [chosen, setChosen] = useState('');
  const tables = useOperation('listImportTables', { channelId }).data?.items ?? [];
  if (tables.length === 0) return null;
  const keyOf = ({ id, source }: Table): string => `${id} ${source}`;
  const table = tables.find((each) => keyOf(each) === chosen) ?? tables[0];
  return (
    <Card
      title={t('Rows from a table')}
      note={t('Fill a section from a CSV or Excel file, with its tree and its relations.')}
    >
      <SelectField
        label={t('Section to fill')}
        options={tables.map((each) => ({ id: keyOf(each), name: each.name }))}
        value={table && keyOf(table)}
        onChange={({ target }) => setChosen(target.value)}
      />
      <div className="studio-buttons">
        <button
          className="lum-button"
          onClick={() => table && openDialog(<ImportRowsDialog table={table} {...dialogProps} />)}
        >
          {t('Import CSV')}
        </button>
      </div>
      {dialog}
    </Card>
  );
}
