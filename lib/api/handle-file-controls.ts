// What the upload control and the pickers call. They answer as the API does, but to a session.
import { signedInUser } from '@/lib/auth';
import { uploadForControl } from '@/lib/doui';
import { searchFiles } from '@/lib/media';
import { explainFailure } from '@/lib/platform';
import { run } from '@/lib/portal';
import { refuseOtherSites } from './browser-requests';
import { errorResponse, UNCACHED } from './handle-request';
import { withFileBody } from './with-file-body';

export interface UploadTarget {
  serviceInstanceId: string;
  interfaceId: string;
  controlId: string;
}

const answer = (result: Promise<unknown>, status = 200): Promise<Response> =>
  result.then(
    (output) => Response.json(output, { status, headers: UNCACHED }),
    (error: unknown) => errorResponse(explainFailure(error)),
  );

export function handleUpload(request: Request, target: UploadTarget): Promise<Response> {
  const { name = '', lumII, locale, folder } = Object.fromEntries(new URL(request.url).searchParams);
  const upload = withFileBody(request, async (body) => {
    refuseOtherSites(request, true);
    const input = { ...target, name, body, locale, folder, placedId: lumII };
    return run(uploadForControl, input, { actor: await signedInUser() });
  });
  return answer(upload, 201);
}

export function handleFileSearch(request: Request, id: string): Promise<Response> {
  const query = Object.fromEntries(new URL(request.url).searchParams);
  return answer(signedInUser().then((actor) => run(searchFiles, { ...query, id }, { actor })));
}
