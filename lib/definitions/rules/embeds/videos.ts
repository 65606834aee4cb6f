import { type Embed, type Provider, withQuery } from './embed';

const matching = (pattern: RegExp, text: string | null | undefined): string | undefined =>
  pattern.exec(text ?? '')?.[0];

/** In seconds. It is written as `90`, `90s` or `1m30s`, in the query or after the `#`. */
function startOf({ searchParams, hash }: URL): number {
  const text = searchParams.get('t') ?? searchParams.get('start') ?? new URLSearchParams(hash.slice(1)).get('t');
  const time = /^(?:(\d{1,2})h)?(?:(\d{1,4})m)?(?:(\d{1,6})s?)?$/.exec(text ?? '');
  const [, hours = 0, minutes = 0, seconds = 0] = time ?? [];
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}

function youTubeId({ hostname, pathname, searchParams }: URL): string | undefined {
  const pattern = hostname.endsWith('youtu.be') ? /^\/([^/]+)/ : /^\/(?:embed|shorts|live|v)\/([^/]+)/;
  const id = pattern.exec(pathname)?.[1] ?? searchParams.get('v');
  // The player of a playlist has a name that is as long as an id.
  return id === 'videoseries' ? undefined : matching(/^[\w-]{11}$/, id);
}

function readYouTube(url: URL): Embed | undefined {
  const id = youTubeId(url);
  const list = matching(/^[\w-]{2,64}$/, url.searchParams.get('list'));
  if (!id && !list) return undefined;
  const start = startOf(url);
  return {
    kind: 'video',
    provider: 'YouTube',
    frameUrl: withQuery(`https://www.youtube-nocookie.com/embed/${id ?? 'videoseries'}`, { list, start, autoplay: 1 }),
    pageUrl: withQuery(`https://www.youtube.com/${id ? 'watch' : 'playlist'}`, { v: id, list, t: start }),
  };
}

/** The video's number and, for an unlisted one, its hash. */
const VIMEO_PATH =
  /^\/(?:video\/|channels\/[\w-]+\/|(?:groups\/[\w-]+|manage)\/videos\/|(?:album|showcase)\/\d+\/video\/)?(\d{1,12})(?:\/([\da-f]{6,20}))?\/?$/;

function readVimeo(url: URL): Embed | undefined {
  const [, id, hashInPath] = VIMEO_PATH.exec(url.pathname) ?? [];
  if (!id) return undefined;
  const hash = hashInPath ?? matching(/^[\da-f]{6,20}$/, url.searchParams.get('h'));
  const start = startOf(url);
  const fragment = start > 0 ? `#t=${start}s` : '';
  return {
    kind: 'video',
    provider: 'Vimeo',
    frameUrl: withQuery(`https://player.vimeo.com/video/${id}${fragment}`, { h: hash, dnt: 1, autoplay: 1 }),
    pageUrl: `https://vimeo.com/${id}${hash ? `/${hash}` : ''}${fragment}`,
  };
}

export const VIDEO_PROVIDERS: Provider[] = [
  { hosts: /^((m\.|music\.)?youtube\.com|youtube-nocookie\.com|youtu\.be)$/, read: readYouTube },
  { hosts: /^(player\.)?vimeo\.com$/, read: readVimeo },
];
