import { loadCatalog } from './catalog';

export interface ViewAsset {
  bytes: Buffer;
  headers: Record<string, string>;
}

/** A script or a style sheet that was compiled from any service or theme, as it is served. */
export async function readViewAsset(name: string): Promise<ViewAsset | undefined> {
  const { services, themes } = await loadCatalog();
  const owner = [...themes.values(), ...services.values()].find(({ views }) =>
    Object.hasOwn(views?.assets ?? {}, name),
  );
  const text = owner?.views?.assets[name];
  if (text === undefined) return undefined;
  const headers = {
    'content-type': `${name.endsWith('.css') ? 'text/css' : 'text/javascript'}; charset=utf-8`,
    // Vercel keeps only what has `s-maxage`.
    'cache-control': 'public, max-age=31536000, s-maxage=31536000, immutable',
  };
  return { bytes: Buffer.from(text), headers };
}
