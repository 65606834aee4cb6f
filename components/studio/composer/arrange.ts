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
export function inHolder<Item extends Positioned>(inherited: Item[], own: Item[], holder: string): Item[] {
  return [...inherited, ...own].filter((item) => item.holder === holder).sort((a, b) => a.position - b.position);
}

/** A page's own interfaces, with one put at a spot. Others keep their positions, which pages built on this one rely on. */
export function putAt<Item extends Positioned>(inherited: Item[], own: Item[], moved: Item, spot: Spot): Item[] {
  if (spot.beforeId === moved.id) return own;
  const others = own.filter(({ id }) => id !== moved.id);
  const neighbours = inHolder(inherited, others, spot.holder);
  const beforeIndex = neighbours.findIndex(({ id }) => id === spot.beforeId);
  const index = beforeIndex < 0 ? neighbours.length : beforeIndex;

  // The new positions are spread evenly between a floor and a ceiling. At a holder's ends, they are whole steps.
  const floor = neighbours[index - 1]?.position ?? (neighbours[0]?.position ?? 2) - 2;
  // Those that share the position before the spot leave no room, and so move along.
  const tied = neighbours.slice(index).filter((item) => item.position === floor && others.includes(item));
  const ceiling = neighbours.find(({ position }) => position > floor)?.position ?? floor + tied.length + 2;
  const step = (ceiling - floor) / (tied.length + 2);
  const placed = [moved, ...tied].map((item, offset) => ({
    ...item,
    holder: spot.holder,
    position: floor + step * (offset + 1),
  }));
  return [...others.filter((item) => !tied.includes(item)), ...placed];
}
