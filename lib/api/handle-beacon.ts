import { visitorOf } from '@/lib/auth';
import { acceptBeacon, allowsOrigin, monitorConfiguration } from '@/lib/monitor';
import { explainFailure, PorticoError } from '@/lib/platform';
import { isOwnOrigin } from './browser-requests';
import { errorResponse, UNCACHED } from './handle-request';
import { readBody } from './read-body';

const MAX_BODY_KIB = 64;

/** POST takes an occurrence of an event. OPTIONS tells another origin's page whether it may send one. */
export async function handleBeacon(request: Request, eventId: string): Promise<Response> {
  const { headers } = request;
  let shared: Record<string, string> = {};
  try {
    const configuration = await monitorConfiguration();
    const [{ structure }, origin] = [configuration, headers.get('origin')];
    if (origin && headers.get('sec-fetch-site') !== 'same-origin' && !isOwnOrigin(origin, headers)) {
      if (!allowsOrigin(structure, structure.websiteForHost(headers.get('host') ?? ''), origin))
        throw new PorticoError(403, `This website does not take occurrences from ${origin}.`);
      shared = {
        'access-control-allow-origin': origin,
        'access-control-allow-credentials': 'true',
        'access-control-allow-headers': 'content-type',
        'access-control-max-age': '7200',
      };
    }
    if (request.method === 'OPTIONS') return new Response(null, { status: 204, headers: { ...UNCACHED, ...shared } });
    const cookies = await acceptBeacon(configuration, {
      ...(await visitorOf(headers)),
      eventId,
      fromEventClient: new URL(request.url).searchParams.get('fromEventClient'),
      readBody: () => readBody(request, MAX_BODY_KIB),
    });
    const response = new Response(null, { status: 204, headers: { ...UNCACHED, ...shared } });
    for (const cookie of cookies) response.headers.append('set-cookie', cookie);
    return response;
  } catch (error) {
    const failure = explainFailure(error);
    const wait = { 429: '60', 503: '5' }[failure.statusCode];
    return errorResponse(failure, { ...shared, ...(wait && { 'retry-after': wait }) });
  }
}
