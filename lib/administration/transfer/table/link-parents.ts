// In a file of pages, a row names its parent by what that row has as its id.
import type { RowEdit } from './read-edits';

/** Parents come before their children, so that a long file can be stored in parts. */
export function parentsFirst(edits: RowEdit[]): RowEdit[] {
  const parentKeys = new Map(edits.map(({ key, edit }) => [key, edit.fields?.parentContentId]));
  function depthOf({ key }: RowEdit): number {
    const passed = new Set<unknown>();
    let next: unknown = key;
    while (typeof next === 'string' && !passed.has(next) && passed.size < 100) {
      passed.add(next);
      next = parentKeys.get(next);
    }
    return passed.size;
  }
  const ranked = edits.map((edit) => ({ edit, depth: edit.key ? depthOf(edit) : Number.MAX_SAFE_INTEGER }));
  return ranked.sort((a, b) => a.depth - b.depth).map(({ edit }) => edit);
}

/** An empty position keeps the page's own, or puts a new page last. */
export function withPlace(fields: Record<string, unknown> = {}, idByKey: Map<string, string>): Record<string, unknown> {
  const { parentContentId, position, hidden } = fields;
  return {
    ...fields,
    parentContentId: (typeof parentContentId === 'string' && idByKey.get(parentContentId)) || parentContentId,
    position: position ?? undefined,
    hidden: hidden === null ? false : hidden,
  };
}
