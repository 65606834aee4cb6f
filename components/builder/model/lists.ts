export type Direction = -1 | 1;

/** By that many places, unless that leads out of the list. */
export function moved<Entry>(entries: Entry[], index: number, distance: number): Entry[] {
  const entry = entries[index];
  const target = index + distance;
  if (entry === undefined || target < 0 || target >= entries.length) return entries;
  return entries.toSpliced(index, 1).toSpliced(target, 0, entry);
}

export function toggled<Entry>(entries: Entry[], entry: Entry, isIncluded: boolean): Entry[] {
  const others = entries.filter((each) => each !== entry);
  return isIncluded ? [...others, entry] : others;
}
