import { cache } from 'react';
import type { LoadedPage } from '@/components/site/site-page';
import { signedInUser } from '@/lib/auth';
import { markNotFound, withTags } from '@/lib/cache';
import type { Actor } from '@/lib/platform';
import { run } from '@/lib/portal';
import { composePage, type PageAnswer } from '@/lib/render';
import { fromVariant } from '@/lib/routing';
import { decodePath } from '@/lib/urls';
import { fetchInterface } from './fetch-interface';

export interface SiteRouteProps {
  params: Promise<{ host: string; variant: string; path?: string[] }>;
}

type Load = (host: string, variant: string, path: string) => Promise<LoadedPage>;

function compose(host: string, variant: string, path: string, actor?: Actor): Promise<PageAnswer> {
  // No stored path holds a NUL, so a stand-in gives the same "not found".
  const decode = (text: string): string => decodePath(text).replaceAll('\0', '\uFFFD');
  return run(composePage, { host: decode(host), path: decode(path), query: fromVariant(variant) }, { actor });
}

/** The layout, the metadata and the page all ask; `cache` composes once, and takes only plain arguments as equal. */
function oncePerRequest(load: Load): (params: SiteRouteProps['params']) => Promise<LoadedPage> {
  const cached = cache(load);
  return async (params) => {
    const { host, variant, path = [] } = await params;
    return cached(host, variant, `/${path.join('/')}`);
  };
}

export const guestPage = oncePerRequest(async (...route) => {
  const answer = await withTags(() => compose(...route));
  return { answer, fetchInterface, needsNotFound: answer.status === 404 && !(await markNotFound()) };
});

export const signedInPage = oncePerRequest(async (...route) => {
  const answer = await compose(...route, await signedInUser());
  return { answer, fetchInterface, needsNotFound: answer.status === 404 };
});
