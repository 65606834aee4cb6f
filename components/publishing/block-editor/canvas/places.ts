import type { Place } from '../model/block-tree';
import type { Canvas } from './canvas';
import { closest, idOf, LIST, pathOf } from './marks';

export interface Gap {
  place: Place;
  /** The line that shows it, in the canvas's window. */
  line: { left: number; top: number; width: number };
}

export function placeIn(list: HTMLElement, index: number): Place {
  const id = idOf(list);
  return { parent: id === undefined ? undefined : { id, path: pathOf(list) }, index };
}

/** The place between blocks that is nearest to a point. */
export function gapAt(canvas: Canvas, x: number, y: number): Gap {
  const list = closest(canvas.page.elementFromPoint(x, y), LIST) ?? canvas.list;
  const rects = [...list.children].map((box) => box.getBoundingClientRect());
  const index = rects.filter(({ top, height }) => top + height / 2 < y).length;
  const { left, width, top: listTop } = list.getBoundingClientRect();
  const edges = [rects[index - 1]?.bottom, rects[index]?.top].filter((edge) => edge !== undefined);
  const top = ((edges[0] ?? listTop) + (edges.at(-1) ?? listTop)) / 2;
  return { place: placeIn(list, index), line: { left, top, width } };
}
