import { DONE_PARAMETER, FRAME_PARAMETER } from './editing';
import { FORM_PARAMETER } from './query';
import { RETURN_PARAMETER } from './sign-in';

/** The outcome of a save is told once, and the page's own address holds the way back. */
const LEFT_OUT = [FORM_PARAMETER, DONE_PARAMETER, RETURN_PARAMETER];

export interface FramedAddress {
  ownId: string;
  query: URLSearchParams;
}

/** A screen as `SCREEN_PARAMETER` holds it. Equal screens give equal texts. */
export function writeScreen({ ownId, query }: FramedAddress): string {
  const kept = new URLSearchParams([...query].filter(([name]) => !LEFT_OUT.includes(name)));
  kept.sort();
  return `${ownId}?${kept.toString()}`;
}

/** Undefined for a screen of another frame. */
export function readScreen(text: string, frameId: string): FramedAddress | undefined {
  const [ownId = '', search] = text.split('?');
  const query = new URLSearchParams([...new URLSearchParams(search)].filter(([name]) => !LEFT_OUT.includes(name)));
  return query.get(FRAME_PARAMETER) === frameId ? { ownId, query } : undefined;
}
