import type { Row } from './views';

/** A menu's rows as a tree, without those that are hidden from it. */
export function nestedRows(rows: Row[], parentId?: string): Row[] {
  return rows
    .filter((row) => row.parentId === parentId && !row.isHidden)
    .map((row) => ({ ...row, children: row.children ?? nestedRows(rows, row.id) }));
}
