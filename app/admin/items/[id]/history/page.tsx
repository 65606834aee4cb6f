import type { ReactNode } from 'react';
import { restoreVersion } from '@/app/admin/publishing-actions';
import { AudienceHistory } from '@/components/publishing/audience-history';
import { History } from '@/components/publishing/history';
import { run } from '@/lib/entry/portal';
import { publishingOperations } from '@/lib/features/publishing';
import { type ItemScreenProps, renderItemScreen } from '../item-screen';

export default function ItemHistory(props: ItemScreenProps): Promise<ReactNode> {
  return renderItemScreen(props, 'history', async (item, { from, to, cursor }, { actor, language }) => {
    const address = { id: item.id, locale: item.locale, language };
    const versions = await run(publishingOperations.listVersions, { ...address, cursor }, { actor });
    const diff = await run(publishingOperations.diffVersions, { ...address, from, to }, { actor });
    const changes = await run(publishingOperations.listAudienceChanges, { id: item.id, language }, { actor });
    return (
      <>
        <History item={item} versions={versions} diff={diff} cursor={cursor} restore={restoreVersion} />
        <AudienceHistory changes={changes} />
      </>
    );
  });
}
