import { Readable } from 'node:stream';
import contentDisposition from 'content-disposition';
import { run } from '@/lib/entry/portal';
import { exportAnswers } from '@/lib/features/answers';
import { failurePage } from './failure-page';
import { downloaderOf, UNCACHED } from './handle-request';

export async function handleAnswersExport(request: Request, id: string): Promise<Response> {
  try {
    const input = { ...Object.fromEntries(new URL(request.url).searchParams), id };
    const { name, type, chunks } = await run(exportAnswers, input, { actor: await downloaderOf(request) });
    const disposition = contentDisposition(name, { fallback: name.replace(/[^ -~]/gu, '_') });
    const headers = { ...UNCACHED, 'content-type': type, 'content-disposition': disposition };
    // It reads only one chunk ahead of a slow download.
    const body = Readable.toWeb(Readable.from(chunks, { highWaterMark: 1 }));
    return new Response(body as ReadableStream, { headers });
  } catch (error) {
    return failurePage(request, error);
  }
}
