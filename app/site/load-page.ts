import { cookies, headers } from 'next/headers';
import { cache } from 'react';
import type { LoadedPage } from '@/components/render/site-page';
import { database, explainFailure, portal } from '@/lib/base/platform';
import {
  EDITING_COOKIE,
  fromVariant,
  QUERY_HEADER,
  recognisedQuery,
  toQuery,
  withMarker,
  withQuery,
} from '@/lib/base/routing';
import { run } from '@/lib/entry/portal';
import { adminLanguage, signedInUser } from '@/lib/features/sign-in/session';
import { deviceOf } from '@/lib/model/structure';
import { decodePath } from '@/lib/model/urls';
import { markStatus, withAudience, withTags } from '@/lib/rendering/cache';
import {
  type Address,
  answerWithStatus,
  composeFailurePage,
  composePage,
  declaredParameters,
  type PageAnswer,
} from '@/lib/rendering/render';
import { fetchInterface } from './fetch-interface';

export interface SiteRouteProps {
  params: Promise<{ host: string; variant: string; path?: string[] }>;
}

/** No stored path holds a NUL, so a stand-in gives the same "not found". */
const decode = (text: string): string => decodePath(text).replaceAll('\0', '\uFFFD');

/**
 * The layout, the metadata and the page all load the same page. React's `cache` composes it once, and is given strings
 * because it compares its arguments by identity.
 * @param setStatus returns false where the status cannot be set
 */
function createPageLoader(
  compose: (address: Address) => Promise<PageAnswer>,
  setStatus: (status: number) => boolean | Promise<boolean>,
): (params: SiteRouteProps['params']) => Promise<LoadedPage> {
  const load = cache(async (host: string, variant: string, path: string): Promise<LoadedPage> => {
    const address = { host: decode(host), path: decode(path), query: fromVariant(variant) };
    const answer = await compose(address).catch(async (error: unknown) => {
      const isStatusSet = await setStatus(500);
      if (!isStatusSet) throw error;
      // Called only to log the error.
      explainFailure(error);
      return run(composeFailurePage, address);
    });
    const needsInterrupt = answer.status >= 400 && !(await setStatus(answer.status));
    return { answer, fetchInterface, needsInterrupt };
  });
  return async (params) => {
    const { host, variant, path = [] } = await params;
    return load(host, variant, `/${path.join('/')}`);
  };
}

/** Next decodes the params only for `generateMetadata`. Encoding them again keeps the page from being composed twice. */
export async function encodeParams(params: SiteRouteProps['params']): SiteRouteProps['params'] {
  const { host, variant, path } = await params;
  return { host: encodeURIComponent(host), variant: encodeURIComponent(variant), path: path?.map(encodeURIComponent) };
}

/** The Node host adds the visitor's query to a redirect as it sends it. Elsewhere the page must. */
function addQueryToRedirect(query: string, answer: PageAnswer): PageAnswer {
  if (portal().serving.isHosted || !('location' in answer)) return answer;
  return { ...answer, location: withQuery(answer.location, query) };
}

export const loadGuestPage = createPageLoader(async (address) => {
  const answer = await withTags(() => run(composePage, address));
  return addQueryToRedirect(toQuery(new URLSearchParams(address.query)), answer);
}, markStatus);

async function declaredPartOf(query: string): Promise<string> {
  const marked = withMarker(query, await declaredParameters(database().client));
  return recognisedQuery(new URLSearchParams(marked));
}

export const loadSignedInPage = createPageLoader(async (address) => {
  const requestHeaders = await headers();
  const wholeQuery = portal().serving.isHosted ? null : requestHeaders.get(QUERY_HEADER);
  const input = {
    ...address,
    query: wholeQuery ? await declaredPartOf(wholeQuery) : address.query,
    device: deviceOf(requestHeaders.get('user-agent')),
    isEditing: (await cookies()).has(EDITING_COOKIE),
    language: await adminLanguage(),
  };
  const answer = await withAudience(async (member) =>
    run(composePage, input, { actor: member ?? (await signedInUser()) }),
  );
  return addQueryToRedirect(wholeQuery ?? '', answer);
}, answerWithStatus);
