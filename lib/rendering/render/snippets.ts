import type { Insertion } from '@/lib/base/expressions';
import { findSnippets, insertionOf } from '@/lib/features/snippets';
import { shareBetweenPages } from '@/lib/model/urls';
import type { PageRequest } from '@/lib/rendering/doui';

/** None where someone is editing, or is looking at what visitors do not get yet. */
export async function snippetInsertions(request: PageRequest): Promise<Insertion[]> {
  if (!request.isLive) return [];
  return shareBetweenPages(request, ['snippets', request.destination?.page.id], async () => {
    const snippets = await findSnippets(request);
    return snippets.flatMap((snippet) => insertionOf(snippet) ?? []);
  });
}
