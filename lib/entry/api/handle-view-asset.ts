import { readViewAsset } from '@/lib/definitions/catalog';

export async function handleViewAsset(name: string): Promise<Response> {
  const asset = await readViewAsset(name);
  // Another server may have read a changed folder a moment before this one.
  if (!asset) return new Response('Not found.\n', { status: 404, headers: { 'cache-control': 'no-store' } });
  return new Response(new Uint8Array(asset.bytes), { headers: asset.headers });
}
