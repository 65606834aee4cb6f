import type { IncomingMessage, ServerResponse } from 'node:http';
import { portal } from '@/lib/base/platform';
import { commonHeaders, PERSONAL_HEADERS, PERSONAL_PATH } from '@/lib/base/routing';
import type { Member } from '@/lib/rendering/cache';
import type { PersonalParts } from '@/lib/rendering/render';

const WITH_QUERY = `${PERSONAL_PATH}?`;

export const isPersonalRequest = ({ method, url = '' }: IncomingMessage): boolean =>
  method === 'GET' && (url.startsWith(WITH_QUERY) || url === PERSONAL_PATH);

/** Returns false where Next has to answer: a publisher's tools depend on the page. */
export function answerPersonal(member: Member | undefined, response: ServerResponse, isSecure: boolean): boolean {
  if (!member || member.isPublisher) return false;
  portal().serving.frontHits++;
  const body = JSON.stringify({ name: member.user.name } satisfies PersonalParts);
  const content = { 'content-type': 'application/json', 'content-length': Buffer.byteLength(body) };
  response.writeHead(200, { ...commonHeaders(isSecure), ...PERSONAL_HEADERS, ...content }).end(body);
  return true;
}
