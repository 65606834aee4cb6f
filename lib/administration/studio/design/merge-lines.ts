import { diffArrays } from 'diff';

const DIFF_TIMEOUT_MS = 200;

type Side = 'yours' | 'current';

/** Puts `lines` in the place of the base's lines from `start` up to `end`. */
interface Edit {
  side: Side;
  start: number;
  end: number;
  lines: string[];
}

export interface MergedLines {
  /** With the collisions settled for either side. */
  texts: Record<Side, string>;
  collisions: { line: number; yours: string; current: string }[];
}

function editsOf(base: string[], text: string, side: Side): Edit[] {
  const lines = text.split('\n');
  const changes = diffArrays(base, lines, { timeout: DIFF_TIMEOUT_MS });
  if (!changes) return [{ side, start: 0, end: base.length, lines }];
  const edits: Edit[] = [];
  let position = 0;
  for (const { added, removed, value } of changes) {
    const start = position;
    if (!added) position += value.length;
    if (added || removed) edits.push({ side, start, end: position, lines: added ? value : [] });
  }
  return edits;
}

/** Edits that overlap or touch belong together. */
function regionsOf(edits: Edit[]): { start: number; end: number; edits: Edit[] }[] {
  const regions: ReturnType<typeof regionsOf> = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    const last = regions.at(-1);
    if (last && edit.start <= last.end) {
      last.end = Math.max(last.end, edit.end);
      last.edits.push(edit);
    } else {
      regions.push({ start: edit.start, end: edit.end, edits: [edit] });
    }
  }
  return regions;
}

function applyEdits(base: string[], start: number, end: number, edits: Edit[]): string[] {
  const pieces: string[][] = [];
  let position = start;
  for (const edit of edits) {
    pieces.push(base.slice(position, edit.start), edit.lines);
    position = edit.end;
  }
  return [...pieces, base.slice(position, end)].flat();
}

/** Merges two texts that were both made from `baseText`. */
export function mergeLines(baseText: string, yourText: string, currentText: string): MergedLines {
  const base = baseText.split('\n');
  const regions = regionsOf([...editsOf(base, yourText, 'yours'), ...editsOf(base, currentText, 'current')]);
  const settled: Record<Side, Edit[]> = { yours: [], current: [] };
  const collisions: MergedLines['collisions'] = [];
  for (const { start, end, edits } of regions) {
    // A side that left the region alone takes the other's lines.
    const linesFor = (side: Side): string[] => {
      const own = edits.filter((edit) => edit.side === side);
      return applyEdits(base, start, end, own.length > 0 ? own : edits);
    };
    const yours = linesFor('yours');
    const current = linesFor('current');
    settled.yours.push({ side: 'yours', start, end, lines: yours });
    settled.current.push({ side: 'current', start, end, lines: current });
    const collision = { line: start + 1, yours: yours.join('\n'), current: current.join('\n') };
    if (collision.yours !== collision.current) collisions.push(collision);
  }
  const textFor = (side: Side): string => applyEdits(base, 0, base.length, settled[side]).join('\n');
  return { texts: { yours: textFor('yours'), current: textFor('current') }, collisions };
}
