import { notFound, permanentRedirect } from 'next/navigation';
import type { ReactNode } from 'react';
import type { PageAnswer } from '@/lib/render';
import type { FetchInterface } from './deferred-interface';
import { LayoutNodes } from './layout-nodes';

export interface LoadedPage {
  answer: PageAnswer;
  /** The answer is a 404, and only `notFound()` can give it that status. */
  needsNotFound: boolean;
  fetchInterface: FetchInterface;
}

export function SitePage({ loaded: { answer, needsNotFound, fetchInterface } }: { loaded: LoadedPage }): ReactNode {
  if (answer.status === 308) permanentRedirect(answer.location);
  if (needsNotFound) notFound();
  return <LayoutNodes nodes={answer.layout.body} interfaces={answer.interfaces} fetchInterface={fetchInterface} />;
}

/** What follows `notFound()`: the document already holds the website's own page for it. */
export function NothingMore(): null {
  return null;
}
