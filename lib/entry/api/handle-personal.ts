import { PERSONAL_HEADERS } from '@/lib/base/routing';
import { run } from '@/lib/entry/portal';
import { adminLanguage, signedInUser } from '@/lib/features/sign-in/session';
import { deviceOf } from '@/lib/model/structure';
import { decodePath } from '@/lib/model/urls';
import { readPersonalParts } from '@/lib/rendering/render';
import { answerAsJson } from './handle-request';

export async function handlePersonal({ url, headers }: Request): Promise<Response> {
  const input = {
    host: headers.get('host') ?? '',
    path: decodePath(new URL(url).searchParams.get('path') ?? '/').replaceAll('\0', '\uFFFD'),
    device: deviceOf(headers.get('user-agent')),
    language: await adminLanguage(),
  };
  const response = await answerAsJson(async () => run(readPersonalParts, input, { actor: await signedInUser() }));
  response.headers.set('cache-control', PERSONAL_HEADERS['cache-control']);
  return response;
}
