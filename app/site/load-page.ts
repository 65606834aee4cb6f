import { cookies, headers } from 'next/headers';
import { cache } from 'react';
import type { LoadedPage } from '@/components/site/site-page';
import { adminLanguage, signedInUser } from '@/lib/auth';
import { markStatus, withTags } from '@/lib/cache';
import { explainFailure } from '@/lib/platform';
import { run } from '@/lib/portal';
import { answerWithStatus, composeFailurePage, composePage, type Address, type PageAnswer } from '@/lib/render';
import { EDITING_COOKIE, fromVariant } from '@/lib/routing';
import { deviceOf } from '@/lib/structure';
import { decodePath } from '@/lib/urls';
import { fetchInterface } from './fetch-interface';

export interface SiteRouteProps {
  params: Promise<{ host: string; variant: string; path?: string[] }>;
}

/** No stored path holds a NUL, so a stand-in gives the same "not found". */
const decode = (text: string): string => decodePath(text).replaceAll('\0', '\uFFFD');

/**
 * The layout, the metadata and the page all ask; `cache` composes once, and takes only plain arguments as equal.
 * @param setStatus returns false where the status cannot be set
 */
function pageLoader(
  compose: (address: Address) => Promise<PageAnswer>,
  setStatus: (status: number) => boolean | Promise<boolean>,
): (params: SiteRouteProps['params']) => Promise<LoadedPage> {
  const load = cache(async (host: string, variant: string, path: string): Promise<LoadedPage> => {
    const address = { host: decode(host), path: decode(path), query: fromVariant(variant) };
    const answer = await compose(address).catch(async (error: unknown) => {
      if (!(await setStatus(500))) throw error;
      // For its line in the log.
      explainFailure(error);
      return run(composeFailurePage, address);
    });
    return { answer, fetchInterface, needsInterrupt: answer.status >= 400 && !(await setStatus(answer.status)) };
  });
  return async (params) => {
    const { host, variant, path = [] } = await params;
    return load(host, variant, `/${path.join('/')}`);
  };
}

/** Next gives them encoded to a layout and a page, and decoded to `generateMetadata`. Unequal, they would be composed twice. */
export async function encoded(params: SiteRouteProps['params']): SiteRouteProps['params'] {
  const { host, variant, path } = await params;
  return { host: encodeURIComponent(host), variant: encodeURIComponent(variant), path: path?.map(encodeURIComponent) };
}

export const guestPage = pageLoader((address) => withTags(() => run(composePage, address)), markStatus);

export const signedInPage = pageLoader(async (address) => {
  const device = deviceOf((await headers()).get('user-agent'));
  const mode = { isEditing: (await cookies()).has(EDITING_COOKIE), language: await adminLanguage() };
  return run(composePage, { ...address, device, ...mode }, { actor: await signedInUser() });
}, answerWithStatus);
