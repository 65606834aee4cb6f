import {
  FRAME_PARAMETER,
  type FramedAddress,
  MARKER,
  readScreen,
  SCREEN_PARAMETER,
  toQuery,
  writeScreen,
} from '@/lib/base/routing';

function addressOf(href: string): FramedAddress {
  const { pathname, searchParams } = new URL(href, location.href);
  return { ownId: decodeURIComponent(pathname.split('/').at(-1) ?? ''), query: searchParams };
}

/** For a screen in a frame of a page: names it in that page's address, so that a reload or a bookmark finds it. */
export function updatePageAddress(): void {
  const shown = addressOf(location.href);
  const frameId = shown.query.get(FRAME_PARAMETER);
  const start = frameElement?.getAttribute('data-start');
  if (!frameId || !start) return;
  const parameters = [...new URLSearchParams(parent.location.search)].filter(
    ([name, value]) => name !== MARKER && !(name === SCREEN_PARAMETER && readScreen(value, frameId)),
  );
  const screen = writeScreen(shown);
  if (screen !== writeScreen(addressOf(start))) parameters.push([SCREEN_PARAMETER, screen]);
  const { pathname, hash } = parent.location;
  parent.history.replaceState(parent.history.state, '', pathname + toQuery(new URLSearchParams(parameters)) + hash);
}
