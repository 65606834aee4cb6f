// Where staff read what a form received.

const withFilters = (path: string, query: string): string => (query ? `${path}?${query}` : path);

/** @param query the inbox's filters */
export function inboxHref(serviceInstanceId: string, query = ''): string {
  return withFilters(`/admin/answers/${serviceInstanceId}`, query);
}

/** @param query the filters of the list that Previous and Next walk along */
export function answerHref(serviceInstanceId: string, answerId: string, query = ''): string {
  return withFilters(`${inboxHref(serviceInstanceId)}/${answerId}`, query);
}
