export interface Positioned {
  id: string;
  holder: string;
  position: number;
}

export interface Spot {
  holder: string;
  /** Without one, the end of the holder. */
  beforeId?: string;
}

/** As the page shows them: at one position, a template's come first. */
export function inHolder<Each extends Positioned>(inherited: Each[], own: Each[], holder: string): Each[] {
  return [...inherited, ...own].filter((each) => each.holder === holder).sort((a, b) => a.position - b.position);
}

/** A page's own interfaces, with one put at a spot. Others keep their positions, which pages built on this one rely on. */
export function putAt<Each extends Positioned>(inherited: Each[], own: Each[], moved: Each, spot: Spot): Each[] {
  if (spot.beforeId === moved.id) return own;
  const others = own.filter(({ id }) => id !== moved.id);
  const neighbours = inHolder(inherited, others, spot.holder);
  const found = neighbours.findIndex(({ id }) => id === spot.beforeId);
  const index = found < 0 ? neighbours.length : found;
  const floor = neighbours[index - 1]?.position ?? (neighbours[0]?.position ?? 2) - 2;
  // Those that share the position before the spot leave no room, and so move along.
  const tied = neighbours.slice(index).filter((each) => each.position === floor && others.includes(each));
  const ceiling = neighbours.find(({ position }) => position > floor)?.position ?? floor + tied.length + 2;
  const step = (ceiling - floor) / (tied.length + 2);
  const placed = [moved, ...tied].map((each, at) => ({
    ...each,
    holder: spot.holder,
    position: floor + step * (at + 1),
  }));
  return [...others.filter((each) => !tied.includes(each)), ...placed];
}
