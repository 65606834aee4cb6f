import { type Embed, type Provider, withQuery } from './embed';

const DEGREES = String.raw`-?\d{1,3}(?:\.\d{1,20})?`;
const POINT = new RegExp(`^${DEGREES},${DEGREES}$`);
const BOX = new RegExp(`^${DEGREES}(,${DEGREES}){3}$`);
const OPEN_STREET_MAP_VIEW = new RegExp(String.raw`map=(\d{1,2})/(${DEGREES})/(${DEGREES})`);
const GOOGLE_VIEW = new RegExp(String.raw`/@(${DEGREES},${DEGREES})(?:,(\d{1,2})[\d.]*z)?`);

const STREET_ZOOM = 16;

/** West, south, east and north of what a frame three tiles wide shows. */
function boxAround(latitude: number, longitude: number, zoom: number): string {
  const halfWidth = Math.min(180, (1.5 * 360) / 2 ** zoom);
  const halfHeight = (halfWidth / 2) * Math.cos((latitude * Math.PI) / 180);
  const edges = [longitude - halfWidth, latitude - halfHeight, longitude + halfWidth, latitude + halfHeight];
  return edges.map((edge) => edge.toFixed(5)).join();
}

function boxOf({ searchParams, hash }: URL, marker?: string): string | undefined {
  const given = searchParams.get('bbox') ?? '';
  if (BOX.test(given)) return given;
  const view = OPEN_STREET_MAP_VIEW.exec(hash)?.slice(1) ?? [STREET_ZOOM, ...(marker?.split(',') ?? [])];
  const [zoom = STREET_ZOOM, latitude, longitude] = view.map(Number);
  return latitude === undefined || longitude === undefined ? undefined : boxAround(latitude, longitude, zoom);
}

function readOpenStreetMap(url: URL): Embed | undefined {
  const { searchParams, pathname, search, hash } = url;
  const point = searchParams.get('marker') ?? [searchParams.get('mlat'), searchParams.get('mlon')].join();
  const marker = POINT.test(point) ? point : undefined;
  const bbox = boxOf(url, marker);
  if (!bbox) return undefined;
  const [mlat, mlon] = marker?.split(',') ?? [];
  const site = 'https://www.openstreetmap.org';
  return {
    kind: 'map',
    provider: 'OpenStreetMap',
    frameUrl: withQuery(`${site}/export/embed.html`, { bbox, layer: 'mapnik', marker }),
    pageUrl: pathname.startsWith('/export/') ? withQuery(site, { bbox, mlat, mlon }) : site + pathname + search + hash,
  };
}

const GOOGLE_MAPS = 'https://www.google.com/maps';

function placeOf({ pathname, searchParams }: URL): string | null {
  const [, name] = /^\/maps\/(?:place|search)\/([^/@]+)/.exec(pathname) ?? [];
  // A name in the path is written as one in a query is.
  if (name) return new URLSearchParams(`q=${name.replaceAll('&', '%26')}`).get('q');
  return searchParams.get('q') ?? searchParams.get('query');
}

function googleAddresses(url: URL): Pick<Embed, 'frameUrl' | 'pageUrl'> | undefined {
  const { pathname, search, searchParams } = url;
  const mid = searchParams.get('mid');
  if (pathname.startsWith('/maps/d/') && mid) {
    return {
      frameUrl: withQuery(`${GOOGLE_MAPS}/d/embed`, { mid }),
      pageUrl: withQuery(`${GOOGLE_MAPS}/d/viewer`, { mid }),
    };
  }
  if (/^\/maps\/embed(\/v1\/\w+)?$/.test(pathname) && search) {
    const frameUrl = `https://www.google.com${pathname}${search}`;
    // Google shows this address only in a frame, so the link leads to the place that it names.
    const [, longitude, latitude] = /!2d(-?[\d.]+)!3d(-?[\d.]+)/.exec(search) ?? [];
    const q = placeOf(url) ?? (latitude && `${latitude},${longitude}`);
    return { frameUrl, pageUrl: withQuery(GOOGLE_MAPS, { q }) };
  }
  // A route has a centre too, but would show as a map without the route.
  if (pathname.startsWith('/maps/dir/')) return undefined;
  const [, centre = searchParams.get('ll'), zoom = searchParams.get('z')] = GOOGLE_VIEW.exec(pathname) ?? [];
  const view = { q: placeOf(url), ll: centre, z: zoom };
  if (!view.q && !view.ll) return undefined;
  return { frameUrl: withQuery(GOOGLE_MAPS, { ...view, output: 'embed' }), pageUrl: withQuery(GOOGLE_MAPS, view) };
}

function readGoogleMaps(url: URL): Embed | undefined {
  const isMap = url.hostname.startsWith('maps.') || /^\/maps(\/|$)/.test(url.pathname);
  const addresses = isMap ? googleAddresses(url) : undefined;
  return addresses && { kind: 'map', provider: 'Google Maps', ...addresses };
}

export const MAP_PROVIDERS: Provider[] = [
  { hosts: /^(openstreetmap|osm)\.org$/, read: readOpenStreetMap },
  { hosts: /^(maps\.)?google\.(com|[a-z]{2}|com?\.[a-z]{2})$/, read: readGoogleMaps },
];
