import type { ReactNode } from 'react';
import { Frame } from '@/app/admin/frame';
import { Pager } from '@/components/admin/pager';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { translate } from '@/components/admin/translate';
import { TrashList } from '@/components/publishing/trash-list';
import { run } from '@/lib/entry/portal';
import { publishingOperations } from '@/lib/features/publishing';
import { parametersOf, refusalOf, type Query } from '../open-screen';
import { purgeFromTrash, restoreFromTrash } from '../publishing-actions';
import { requireUser } from '../require-user';

export default async function Trash({ searchParams }: { searchParams: Query }): Promise<ReactNode> {
  const actor = await requireUser();
  const t = await translate();
  const cursor = (await parametersOf(searchParams)).get('cursor') ?? undefined;
  const screen = await run(publishingOperations.listTrash, { cursor }, { actor }).then(
    ({ items, next }) => (
      <>
        <ScreenHeading title={t('Trash')} />
        <TrashList entries={items} restore={restoreFromTrash} purge={purgeFromTrash} />
        <Pager next={next} href="/admin/trash?" />
      </>
    ),
    refusalOf,
  );
  return <Frame>{screen}</Frame>;
}
