// What Portico relies on in Next beyond its documented API. internals.test.ts says when an upgrade has moved any of it.
export { adjustResponse } from './adjust-response';
export { limitCacheControls } from './cache-controls';
export { bodyOf, CACHE_HIT_HEADERS, isFromPageCache } from './cached-page';
export { hideInternalHeadersOfAll } from './internal-headers';
export { trimPrerenders } from './prerenders';
export {
  askForWholePage,
  holdsRenderError,
  isPayloadResponse,
  navigationOf,
  ROUTER_PARAMETER,
  withoutRouterParameter,
} from './router-requests';
