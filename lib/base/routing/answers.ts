// Where staff read what a form received.

/** The screen that finds a person's answers in all forms. */
export const ANSWERS_PATH = '/admin/answers';

const withFilters = (path: string, query: string): string => (query ? `${path}?${query}` : path);

/** @param query the inbox's filters */
export function inboxHref(serviceInstanceId: string, query = ''): string {
  return withFilters(`${ANSWERS_PATH}/${serviceInstanceId}`, query);
}

/** @param query the filters of the list that Previous and Next walk along */
export function answerHref(serviceInstanceId: string, answerId: string, query = ''): string {
  return withFilters(`${inboxHref(serviceInstanceId)}/${answerId}`, query);
}

/** @param query the inbox's filters, with `format` and `language` */
export function answersExportHref(serviceInstanceId: string, query: string): string {
  return withFilters(`/lumis/answers/${serviceInstanceId}`, query);
}
