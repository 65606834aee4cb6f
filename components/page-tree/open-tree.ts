import type { Item } from '@/components/kit/calls';

export type Page = Item<'listTreePages'>;

/** A tree of pages, in the locale that is being looked at. */
export type OpenTree = Item<'listPageTrees'> & { locale: string };
