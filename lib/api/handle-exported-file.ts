import contentDisposition from 'content-disposition';
import { explainFailure } from '@/lib/platform';
import { run } from '@/lib/portal';
import { openExportedFile } from '@/lib/transfer';
import { downloaderOf, errorResponse, UNCACHED } from './handle-request';

export async function handleExportedFile(request: Request, name: string): Promise<Response> {
  try {
    const actor = await downloaderOf(request);
    const file = await run(openExportedFile, { name }, { actor });
    const headers = {
      ...UNCACHED,
      'content-type': 'application/octet-stream',
      'content-disposition': contentDisposition(name),
    };
    return new Response(await file.openInput(), { headers });
  } catch (error) {
    return errorResponse(explainFailure(error));
  }
}
