import type { ReactNode } from 'react';
import { Frame } from '@/app/admin/frame';
import { Pager } from '@/components/admin/pager';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { translate } from '@/components/admin/translate';
import { TrashList } from '@/components/admin/trash-list';
import { run } from '@/lib/portal';
import { publishingOperations } from '@/lib/publishing';
import { parametersOf, refusalOf, type Query } from '../open-screen';
import { purgeFromTrash, restoreFromTrash } from '../publishing-actions';
import { requireUser } from '../require-user';

export default async function Trash({ searchParams }: { searchParams: Query }): Promise<ReactNode> {
  const [actor, t] = [await requireUser('/admin/trash'), await translate()];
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
