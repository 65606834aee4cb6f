import type { NextRequest } from 'next/server';
import { run } from '@/lib/portal';
import { readThemeFile } from '@/lib/render';

export async function GET(
  request: NextRequest,
  { params }: { params: Promise<{ themeId: string; path: string[] }> },
): Promise<Response> {
  const { themeId, path } = await params;
  const isWellFormed = ![themeId, ...path].join().includes('\0');
  const file = isWellFormed && (await run(readThemeFile, { themeId, path: path.join('/') }));
  if (!file) return new Response('Not found.\n', { status: 404 });
  const isVersioned = request.nextUrl.searchParams.get('v') === file.version;
  const headers = {
    etag: `"${file.version}"`,
    'content-type': file.type,
    'cache-control': isVersioned ? 'public, max-age=31536000, immutable' : 'public, max-age=3600',
  };
  if (request.headers.get('if-none-match')?.includes(headers.etag)) return new Response(null, { status: 304, headers });
  return new Response(new Uint8Array(file.bytes), { headers });
}
