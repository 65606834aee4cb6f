import { forbidden, notFound, permanentRedirect, redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { allControls } from '@/lib/rendering/doui';
import type { PageAnswer } from '@/lib/rendering/render';
import type { FetchInterface } from './deferred-interface';
import { LayoutNodes } from './layout-nodes';
import { PageView } from './page-view';

export interface LoadedPage {
  answer: PageAnswer;
  /** The answer is an error page, and only `notFound()` or `forbidden()` can give it its status. */
  needsInterrupt: boolean;
  fetchInterface: FetchInterface;
}

export function SitePage({ loaded: { answer, needsInterrupt, fetchInterface } }: { loaded: LoadedPage }): ReactNode {
  if ('location' in answer) {
    return answer.status === 308 ? permanentRedirect(answer.location) : redirect(answer.location);
  }
  if (needsInterrupt) return answer.status === 403 ? forbidden() : notFound();
  const search = answer.interfaces
    .flatMap(({ controls }) => allControls(controls))
    .flatMap(({ view }) => (view?.kind === 'searchResults' && view.isNewSearch ? view : []))[0];
  const searchProps = search?.total === undefined ? undefined : { query: search.query, results: search.total };
  return (
    <>
      <LayoutNodes nodes={answer.layout.body} interfaces={answer.interfaces} fetchInterface={fetchInterface} />
      {answer.tracking && !answer.tools?.isEditing && <PageView isCounted={answer.status === 200} {...searchProps} />}
    </>
  );
}

/** What follows such an interrupt: the document already holds the website's own page for it. */
export function NothingMore(): null {
  return null;
}
