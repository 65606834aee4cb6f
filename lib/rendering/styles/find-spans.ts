import { replaceExpressions } from '@/lib/base/expressions';

/** Stands for a gap in an expression's source. No XML file, and no sound script, holds it. */
export const GAP = '\u0001';

/** An expression with instructions inside. The style's own text is its source, and what they write fills its gaps. */
export interface Span<Node> {
  source: string;
  gaps: Node[];
}

/** A node outside any span. Where a span has taken a part of its text, `text` is what is left. */
export interface Outside<Node> {
  node: Node;
  text?: string;
}

/**
 * Finds the expressions that begin in one of a style's sibling nodes and end in another.
 * @param textOf the style's own text in a node, or undefined for an instruction
 */
export function findSpans<Node>(
  nodes: Node[],
  textOf: (node: Node) => string | undefined,
): (Span<Node> | Outside<Node>)[] {
  let joined = '';
  const placed = nodes.map((node) => {
    const text = textOf(node);
    const start = joined.length;
    joined += text ?? GAP;
    return { node, start, end: joined.length, isGap: text === undefined };
  });
  const between = (from: number, to: number): typeof placed =>
    placed.filter(({ start, end }) => (start === end ? from <= start && start <= to : start < to && from < end));

  const pieces: (Span<Node> | Outside<Node>)[] = [];
  let position = 0;
  function addOutside(to: number): void {
    for (const { node, start, end } of between(position, to)) {
      const isWhole = position <= start && end <= to;
      pieces.push(isWhole ? { node } : { node, text: joined.slice(Math.max(start, position), Math.min(end, to)) });
    }
  }
  function addSpan(source: string, start: number): string {
    const end = start + source.length + '${}'.length;
    const inside = between(start, end).filter((each) => each.start < each.end);
    if (inside.length === 1) return '';
    addOutside(start);
    pieces.push({ source, gaps: inside.filter(({ isGap }) => isGap).map(({ node }) => node) });
    position = end;
    return '';
  }
  replaceExpressions(joined, addSpan, true);
  addOutside(joined.length);
  return pieces;
}
