import contentDisposition from 'content-disposition';
import { signedInUser } from '@/lib/auth';
import { explainFailure } from '@/lib/platform';
import { run } from '@/lib/portal';
import { openExportedFile } from '@/lib/transfer';
import { actorOf, errorResponse, UNCACHED } from './handle-request';

export async function handleExportedFile(request: Request, name: string): Promise<Response> {
  try {
    const actor = request.headers.has('authorization') ? await actorOf(request) : await signedInUser();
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
