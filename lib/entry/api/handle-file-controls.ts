// What the upload control and the pickers call. They answer as the API does, but to a session.
import { run } from '@/lib/entry/portal';
import { signedInUser } from '@/lib/features/sign-in/session';
import { searchFiles } from '@/lib/model/media';
import { uploadForControl } from '@/lib/rendering/doui';
import { refuseOtherSites } from './browser-requests';
import { answerAsJson } from './handle-request';
import { withFileBody } from './with-file-body';

export interface UploadTarget {
  serviceInstanceId: string;
  interfaceId: string;
  controlId: string;
}

export function handleUpload(request: Request, target: UploadTarget): Promise<Response> {
  const { name = '', lumII, locale, language, folder, alt } = Object.fromEntries(new URL(request.url).searchParams);
  const upload = withFileBody(request, async (body) => {
    refuseOtherSites(request, true);
    const input = { ...target, name, body, locale, language, folder, alt, placedId: lumII };
    return run(uploadForControl, input, { actor: await signedInUser() });
  });
  // The control shows the message as it comes: it is also on public pages, which load no translations.
  return answerAsJson(() => upload, 201, language ?? locale);
}

export function handleFileSearch(request: Request, id: string): Promise<Response> {
  const query = Object.fromEntries(new URL(request.url).searchParams);
  return answerAsJson(async () => run(searchFiles, { ...query, id }, { actor: await signedInUser() }));
}
