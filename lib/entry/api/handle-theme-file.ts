import { type HostedRoutes, run } from '@/lib/entry/portal';
import { readThemeFile } from '@/lib/rendering/render';

export const themeFile: HostedRoutes['themeFile'] = async (themeId, path, version) => {
  const isWellFormed = ![themeId, ...path].join().includes('\0');
  const file = isWellFormed && (await run(readThemeFile, { themeId, path: path.join('/') }));
  if (!file) return undefined;
  const cacheControl = version === file.version ? 'public, max-age=31536000, immutable' : 'public, max-age=3600';
  return {
    bytes: file.bytes,
    headers: { etag: `"${file.version}"`, 'content-type': file.type, 'cache-control': cacheControl },
  };
};

export async function handleThemeFile(request: Request, themeId: string, path: string[]): Promise<Response> {
  const file = await themeFile(themeId, path, new URL(request.url).searchParams.get('v'));
  if (!file) return new Response('Not found.\n', { status: 404 });
  const isUnchanged = request.headers.get('if-none-match')?.includes(file.headers.etag ?? '');
  return new Response(isUnchanged ? null : new Uint8Array(file.bytes), {
    status: isUnchanged ? 304 : 200,
    headers: file.headers,
  });
}
