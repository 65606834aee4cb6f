import type { Item } from '@/components/kit/calls';

export type TreeNode = Item<'listTree'>;
