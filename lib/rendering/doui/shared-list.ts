// A footer, or the latest news beside each article, has the same rows on many pages.
import type { SourceDefinition } from '@/lib/definitions/catalog';
import type { SourceContext } from '@/lib/features/sources';
import { shareBetweenPages } from '@/lib/model/urls';
import type { Loaded } from './loaded-rows';
import { localized } from './present-rows';
import type { InterfaceRequest } from './request';

/** Code could read anything, and the fields of a second source are known only with the rows. */
function isPlain(source: SourceDefinition, { sources }: SourceContext): boolean {
  const hasCode = source.provider !== undefined || source.processors.length > 0;
  return source.storage === 'portal' && !hasCode && !source.isPageTree && sources.every((each) => each === source);
}

/** The rows of a list without page numbers as people read them, with their files and links. */
export async function sharedList(
  { page, placed, instance, definition, parameters }: InterfaceRequest,
  context: SourceContext,
  source: SourceDefinition,
  read: () => Promise<Loaded>,
): Promise<Loaded> {
  const isForEditors = definition.isAdministration || definition.kind === 'adminList';
  if (!page?.isLive || parameters.size > 0 || isForEditors || !isPlain(source, context)) return read();
  const key = ['list', instance.id, definition.id, definition.kind, source.id, placed?.properties];
  const loaded = await shareBetweenPages(page, key, async () => ({ ...(await read()), fields: [] }));
  // Fields are no plain data.
  return { ...loaded, fields: source.fields.map((field) => localized(field, context)) };
}
