import { parseBody } from './markup';

/** What a person would miss. Fonts and colours are dropped on purpose. */
const CONTENT =
  'iframe, embed, object, script, form, input, button, select, textarea, video, audio, svg, canvas, math, img';

/** The names of the elements that cleaning a paste has removed. */
export function droppedElements(pasted: string, cleaned: string): string[] {
  const before = parseBody(pasted);
  const after = parseBody(cleaned);
  const names = new Set([...before.querySelectorAll(CONTENT)].map(({ localName }) => localName));
  return [...names].filter((name) => before.querySelectorAll(name).length > after.querySelectorAll(name).length);
}
