import {
  Box,
  Columns2,
  Hash,
  Heading2,
  Heading3,
  Image,
  Images,
  LayoutGrid,
  List,
  ListCollapse,
  ListOrdered,
  type LucideIcon,
  Megaphone,
  Minus,
  MousePointerClick,
  Newspaper,
  PanelTop,
  Paperclip,
  Play,
  Puzzle,
  Quote,
  Repeat,
  Table,
  Type,
} from 'lucide-react';
import { createElement, type ReactNode } from 'react';

/** By the `icon` of a block's definition. */
const ICONS = new Map<string | undefined, LucideIcon>([
  ['columns', Columns2],
  ['hash', Hash],
  ['heading-2', Heading2],
  ['heading-3', Heading3],
  ['image', Image],
  ['images', Images],
  ['layout-grid', LayoutGrid],
  ['list', List],
  ['list-collapse', ListCollapse],
  ['list-ordered', ListOrdered],
  ['megaphone', Megaphone],
  ['minus', Minus],
  ['mouse-pointer-click', MousePointerClick],
  ['newspaper', Newspaper],
  ['panel-top', PanelTop],
  ['paperclip', Paperclip],
  ['play', Play],
  ['puzzle', Puzzle],
  ['quote', Quote],
  ['repeat', Repeat],
  ['table', Table],
  ['type', Type],
]);

export function BlockIcon({ name }: { name?: string }): ReactNode {
  return createElement(ICONS.get(name) ?? Box, { size: 17, 'aria-hidden': true, className: 'shrink-0' });
}
