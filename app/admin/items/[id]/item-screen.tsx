import type { ReactNode } from 'react';
import { parametersOf, refusalOf, type Query } from '@/app/admin/open-screen';
import { requireUser } from '@/app/admin/require-user';
import { Frame } from '@/app/admin/frame';
import { ItemTabs } from '@/components/publishing/item-tabs';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { adminLanguage } from '@/lib/features/sign-in/session';
import { describeItem, type ItemHeading } from '@/lib/rendering/doui';
import type { Actor } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';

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
  const { id } = await params;
  const query = await parametersOf(searchParams);
  const language = await adminLanguage();
  const actor = await requireUser();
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
