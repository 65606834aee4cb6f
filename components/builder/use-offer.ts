import type { SWRResponse } from 'swr';
import { useCurrentWebsite } from '@/components/admin/website-context';
import { type Item, type Output, type Refusal, useOperation } from '@/components/kit/calls';
import { useLanguage } from '@/components/ui/language';
import { WEBSITE_PARAMETER, withQuery } from '@/lib/base/routing';

/** What the builders can offer this person in this website. */
export type Offer = Output<'describeBuilders'>;

export function useOffer(): SWRResponse<Offer, Refusal> {
  const { website } = useCurrentWebsite();
  return useOperation('describeBuilders', { websiteId: website?.id, language: useLanguage() });
}

export type ContentType = Item<'listContentTypes'>;

export function useContentTypes(): SWRResponse<Output<'listContentTypes'>, Refusal> {
  return useOperation('listContentTypes', { language: useLanguage() });
}

/** Names the website in an address, for whoever has several. */
export function useInWebsite(): (href: string) => string {
  const { website, canSwitch } = useCurrentWebsite();
  return (href) => (website && canSwitch ? withQuery(href, `${WEBSITE_PARAMETER}=${website.id}`) : href);
}
