import type { ReactNode } from 'react';
import { Frame } from '@/app/admin/frame';
import { Pager } from '@/components/admin/pager';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { translate } from '@/components/admin/translate';
import { TrashList } from '@/components/publishing/trash-list';
import { TrashTools } from '@/components/publishing/trash-tools';
import { message } from '@/lib/base/language';
import { operations, run } from '@/lib/entry/portal';
import { couldHave } from '@/lib/model/access';
import { parametersOf, type Query, renderRefusal } from '../open-screen';
import { purgeFromTrash, restoreFromTrash } from '../publishing-actions';
import { requireUser } from '../require-user';

export default async function Trash({ searchParams }: { searchParams: Query }): Promise<ReactNode> {
  const actor = await requireUser();
  const t = await translate();
  const query = await parametersOf(searchParams);
  const cursor = query.get('cursor') ?? undefined;
  // Before the entries, so that a job which ends meanwhile is still followed.
  const names = ['trashSubtree', 'restoreFromTrash', 'purgeFromTrash', 'emptyTrash'];
  const jobs = await run(operations.listUserJobs, { names }, { actor });
  // Before the entries too, so that emptying takes nothing that is missing from them.
  const plan = await run(operations.planEmptying, {}, { actor });
  const settings = await run(operations.getTrashSettings, {}, { actor });
  let trash;
  try {
    trash = await run(operations.listTrash, { cursor }, { actor });
  } catch (error) {
    return <Frame>{renderRefusal(error)}</Frame>;
  }
  return (
    <Frame>
      <ScreenHeading title={t('Trash')}>
        <TrashTools plan={plan} settings={couldHave(actor, 'MANAGE_PORTAL') ? settings : undefined} />
      </ScreenHeading>
      {settings.retentionDays && (
        <p className="text-sm text-muted">{t(message('trash_retention', { days: settings.retentionDays }))}</p>
      )}
      <TrashList entries={trash.items} jobs={jobs.items} restore={restoreFromTrash} purge={purgeFromTrash} />
      <Pager next={trash.next} href="/admin/trash?" />
    </Frame>
  );
}
