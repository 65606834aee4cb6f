import { message } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';
import { API_BASE } from '@/lib/base/routing';
import { withCors } from './cors';
import { failurePage } from './failure-page';
import { errorResponse } from './handle-request';

const RETRY_AFTER_SECONDS = '10';

/** For a request that the Node host's queue has refused. */
export function handleBusy(request: Request): Response {
  const failure = new PorticoError(503, message('server_busy'));
  const isForApi = new URL(request.url).pathname.startsWith(`${API_BASE}/`);
  const response = isForApi ? withCors(request, errorResponse(failure)) : failurePage(request, failure);
  response.headers.set('retry-after', RETRY_AFTER_SECONDS);
  return response;
}
