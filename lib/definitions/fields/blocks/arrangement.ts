// Which blocks two people's versions have between them, and where each stands once they are merged.
import type { Block } from '../types/block';
import { isSameValue, movedKeys, type Outline, type Placed, withoutInner } from './outline';

export type Side = 'mine' | 'theirs';
export type Versions<Value> = Record<Side | 'base', Value>;

/** A block that both moved stands where this person put it. That is never a choice, since no word is lost by it. */
export class Arrangement {
  private readonly moved: Record<Side, Set<string>>;

  constructor(private readonly outlines: Versions<Outline>) {
    const { base, mine, theirs } = outlines;
    this.moved = { mine: movedKeys(base, mine), theirs: movedKeys(base, theirs) };
  }

  /** Of all blocks that either has. */
  get keys(): string[] {
    return [...new Set([...this.outlines.mine.blocks.keys(), ...this.outlines.theirs.blocks.keys()])];
  }

  versionsOf(key: string): Versions<Block | undefined> {
    const blockIn = ({ blocks }: Outline): Block | undefined => blocks.get(key)?.block;
    const { base, mine, theirs } = this.outlines;
    return { base: blockIn(base), mine: blockIn(mine), theirs: blockIn(theirs) };
  }

  isShared(key: string): boolean {
    return this.outlines.mine.blocks.has(key) && this.outlines.theirs.blocks.has(key);
  }

  isRemoved(key: string): boolean {
    return this.outlines.base.blocks.has(key) && !this.isShared(key);
  }

  /** One person removed it, and the other changed it or something inside it. */
  isContested(key: string): boolean {
    const { base, mine, theirs } = this.versionsOf(key);
    const kept = mine ?? theirs;
    return this.isRemoved(key) && !!base && !!kept && !isSameValue(this.unshared(base), this.unshared(kept));
  }

  /** Without the blocks inside it that both have, which are merged by themselves. */
  unshared(block: Block): Block {
    return withoutInner(block, (key) => this.isShared(key));
  }

  /** It is inside a block that one of them removed, and shares its fate. */
  isInsideRemoved(side: Side, key: string): boolean {
    const parent = this.outlines[side].blocks.get(key)?.parent;
    if (parent === undefined || this.isShared(parent)) return false;
    return this.isRemoved(parent) || this.isInsideRemoved(side, parent);
  }

  /** Whose place it takes. */
  sideOf(key: string): Side {
    if (!this.isShared(key)) return this.outlines.mine.blocks.has(key) ? 'mine' : 'theirs';
    if (this.isInsideRemoved('theirs', key)) return 'mine';
    if (this.isInsideRemoved('mine', key)) return 'theirs';
    return this.moved.theirs.has(key) && !this.moved.mine.has(key) ? 'theirs' : 'mine';
  }

  /** Whether a list at or below this path keeps a block. */
  holdsBlocks(path: string): boolean {
    return this.keys.some((key) => {
      const list = this.placeOf(key)?.list ?? '';
      return `${list}/`.startsWith(`${path}/`) && (!this.isRemoved(key) || this.isContested(key));
    });
  }

  /** This person's order, with each block that the other placed after the one that it follows there. */
  keysIn(list: string): string[] {
    const keysOf = (side: Side): string[] => this.outlines[side].lists.get(list) ?? [];
    const keys = keysOf('mine').filter((key) => this.sideOf(key) === 'mine');
    let position = 0;
    for (const key of keysOf('theirs')) {
      if (this.sideOf(key) === 'theirs') {
        keys.splice(position, 0, key);
        position++;
      } else if (keys.includes(key) && !this.moved.mine.has(key)) position = keys.indexOf(key) + 1;
    }
    return keys;
  }

  private placeOf(key: string): Placed | undefined {
    return this.outlines[this.sideOf(key)].blocks.get(key);
  }
}
