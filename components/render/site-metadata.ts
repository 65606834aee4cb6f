import type { Metadata } from 'next';
import { languageTag } from '@/lib/base/language';
import type { PageAnswer } from '@/lib/rendering/render';

export function siteMetadata(answer: PageAnswer): Metadata {
  if ('location' in answer) return {};
  const { title, fullTitle, siteName, description, keywords, canonical, image, publishedAt, feed, translations } =
    answer.meta;
  if (answer.status !== 200) return { title: fullTitle, robots: 'noindex' };
  const shared = { title, description, siteName, url: canonical, locale: answer.locale, images: image };
  return {
    title: fullTitle,
    description,
    keywords,
    robots: answer.meta.isNoIndex ? 'noindex' : undefined,
    alternates: {
      canonical,
      languages: Object.fromEntries(
        Object.entries(translations ?? {}).map(([locale, url]) => [languageTag(locale), url]),
      ),
      types: feed ? { 'application/rss+xml': [{ url: feed, title }] } : undefined,
    },
    openGraph: publishedAt
      ? { ...shared, type: 'article', publishedTime: publishedAt }
      : { ...shared, type: 'website' },
  };
}
