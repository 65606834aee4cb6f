import type { NextRequest } from 'next/server';
import { failurePage } from '@/lib/entry/api';
import { run } from '@/lib/entry/portal';
import { signedInUser } from '@/lib/features/sign-in/session';
import { exportCsv } from '@/lib/rendering/doui';

export async function GET(request: NextRequest, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  try {
    const { searchParams } = request.nextUrl;
    const input = {
      ...(await params),
      sourceId: searchParams.get('sourceId') ?? undefined,
      query: searchParams.toString(),
    };
    const { name, csv } = await run(exportCsv, input, { actor: await signedInUser() });
    const fileName = encodeURIComponent(name.replace(/[^\p{L}\p{N}]+/gu, '-'));
    const headers = {
      'content-type': 'text/csv; charset=utf-8',
      'content-disposition': `attachment; filename*=UTF-8''${fileName}.csv`,
      'cache-control': 'no-store',
    };
    return new Response(csv, { headers });
  } catch (error) {
    return failurePage(request, error);
  }
}
