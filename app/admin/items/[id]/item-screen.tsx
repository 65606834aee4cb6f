import type { ReactNode } from 'react';
import { parametersOf, refusalOf, type Query } from '@/app/admin/open-screen';
import { requireUser } from '@/app/admin/require-user';
import { Frame } from '@/app/admin/frame';
import { ItemTabs } from '@/components/admin/item-tabs';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { adminLanguage } from '@/lib/auth';
import { describeItem, type ItemHeading } from '@/lib/doui';
import type { Actor } from '@/lib/platform';
import { run } from '@/lib/portal';

export interface ItemScreenProps {
  params: Promise<{ id: string }>;
  searchParams: Query;
}

type Content = (
  item: ItemHeading,
  query: Record<string, string | undefined>,
  caller: { actor: Actor; language: string },
) => Promise<ReactNode>;

/** A screen about one item, under its title and tabs. */
export async function itemScreen(
  { params, searchParams }: ItemScreenProps,
  page: 'history' | 'previews',
  content: Content,
): Promise<ReactNode> {
  const [{ id }, query, language] = [await params, await parametersOf(searchParams), await adminLanguage()];
  const actor = await requireUser(`/admin/items/${id}/${page}?${query.toString()}`);
  async function open(): Promise<ReactNode> {
    const { item, parent } = await run(
      describeItem,
      { id, locale: query.get('locale') ?? undefined, language },
      { actor },
    );
    const inside = await content(item, Object.fromEntries(query), { actor, language });
    return (
      <>
        <ScreenHeading title={item.title} parent={parent} />
        <ItemTabs item={item} current={page} />
        {inside}
      </>
    );
  }
  return <Frame>{await open().catch(refusalOf)}</Frame>;
}
