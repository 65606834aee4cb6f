import { publishedLook } from '@/lib/features/appearance';
import { shareBetweenPages } from '@/lib/model/urls';
import type { PageRequest } from '@/lib/rendering/doui';

/** With the website's published appearance, unless it is a trial of another. */
export async function withLook<Request extends PageRequest>(request: Request): Promise<Request> {
  if (request.look) return request;
  return { ...request, look: await shareBetweenPages(request, ['look'], () => publishedLook(request)) };
}
