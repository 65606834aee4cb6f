import contentDisposition from 'content-disposition';
import { openExportedFile } from '@/lib/administration/transfer';
import { explainFailure } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { downloaderOf, errorResponse, UNCACHED } from './handle-request';
import { isTooLargeToSend, redirectToStore } from './large-files';

export async function handleExportedFile(request: Request, name: string): Promise<Response> {
  try {
    const actor = await downloaderOf(request);
    const file = await run(openExportedFile, { name }, { actor });
    const headers = {
      ...UNCACHED,
      'content-type': 'application/octet-stream',
      'content-disposition': contentDisposition(name),
    };
    if (isTooLargeToSend(await file.length())) return await redirectToStore(file, headers);
    return new Response(await file.openInput(), { headers });
  } catch (error) {
    return errorResponse(explainFailure(error));
  }
}
