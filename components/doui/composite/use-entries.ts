import { useState } from 'react';
import type { FieldListView, MemberView } from '@/lib/rendering/doui';

export interface Entry {
  /** The last part of its name. It stays when the entry moves. */
  key: string;
  view: MemberView;
  /** It keeps what was typed into it, in case the person wants it back. */
  isRemoved?: boolean;
}

interface Entries {
  entries: Entry[];
  /** Returns the new entry's key. */
  add: () => string;
  /** Past the nearest entry that is not removed. */
  move: (entry: Entry, direction: -1 | 1) => void;
  setRemoved: (entry: Entry, isRemoved: boolean) => void;
}

/** The template, with the names and ids of all its inputs changed to those of a new entry. */
function copyTemplate({ name, template }: FieldListView, key: string): MemberView {
  const rename = (property: string, value: unknown): unknown =>
    (property === 'name' || property === 'htmlId') && typeof value === 'string'
      ? value.replace(template.name, () => `${name}.${key}`)
      : value;
  return JSON.parse(JSON.stringify(template), rename) as MemberView;
}

export function useEntries(list: FieldListView): Entries {
  const [entries, setEntries] = useState<Entry[]>(() =>
    list.entries.map((view, index) => ({ key: String(index), view })),
  );

  function add(): string {
    const key = String(entries.length);
    setEntries([...entries, { key, view: copyTemplate(list, key) }]);
    return key;
  }

  function move(entry: Entry, direction: -1 | 1): void {
    const present = entries.filter(({ isRemoved }) => !isRemoved);
    const neighbour = present[present.indexOf(entry) + direction];
    if (!neighbour) return;
    const from = entries.indexOf(entry);
    const to = entries.indexOf(neighbour);
    setEntries(entries.with(from, neighbour).with(to, entry));
  }

  function setRemoved(entry: Entry, isRemoved: boolean): void {
    setEntries(entries.with(entries.indexOf(entry), { ...entry, isRemoved }));
  }

  return { entries, add, move, setRemoved };
}
