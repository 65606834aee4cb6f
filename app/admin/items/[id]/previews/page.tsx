import type { ReactNode } from 'react';
import { createPreviewLink, revokePreviewLink } from '@/app/admin/publishing-actions';
import { PreviewLinks } from '@/components/publishing/preview-links';
import { run } from '@/lib/entry/portal';
import { publishingOperations } from '@/lib/features/publishing';
import { type ItemScreenProps, renderItemScreen } from '../item-screen';

export default function ItemPreviews(props: ItemScreenProps): Promise<ReactNode> {
  return renderItemScreen(props, 'previews', async (item, _query, { actor }) => {
    const { items } = await run(publishingOperations.listPreviewLinks, { id: item.id, locale: item.locale }, { actor });
    return <PreviewLinks item={item} links={items} create={createPreviewLink} revoke={revokePreviewLink} />;
  });
}
