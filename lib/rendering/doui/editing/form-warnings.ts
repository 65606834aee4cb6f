import { message } from '@/lib/base/language';
import { DROPPED_PREFIX } from '@/lib/base/routing';
import {
  embedWarnings,
  imageWarnings,
  parentWarnings,
  removalWarnings,
  toWarning,
  urlWarnings,
  type Warning,
} from '@/lib/features/publishing';
import type { Item } from '@/lib/model/content';
import type { DouiContext, Parameters } from '../controls/control';
import type { MergedEdits } from './merge-edits';

function droppedFromPastes({ submitted = {} }: DouiContext): Map<string, string[]> {
  const entries = Object.entries(submitted).filter(([name, [names]]) => name.startsWith(DROPPED_PREFIX) && names);
  return new Map(entries.map(([name, [names = '']]) => [name.slice(DROPPED_PREFIX.length), names.split(',')]));
}

/** What a form's save removed or changed, in the person's language. */
export async function formWarnings(
  context: DouiContext,
  parameters: Parameters,
  { item, pathBefore, merged }: { item?: Item; pathBefore?: string; merged?: MergedEdits },
): Promise<Warning[]> {
  const { db, request, language, sources } = context;
  const merges = (merged?.fields ?? []).map(({ field }) =>
    toWarning(field.id, message('changes_merged', { field: context.localize(field.name) }), language),
  );
  const fields = sources[0]?.allFields ?? [];
  const removals = removalWarnings(fields, parameters, context, droppedFromPastes(context));
  const embeds = await embedWarnings(db, fields, parameters, item?.fields ?? {}, context);
  // A visitor does not learn which addresses are taken.
  const urls = item && !request.placed ? await urlWarnings(db, item, pathBefore, language) : [];
  const images = item ? await imageWarnings(db, fields, parameters, item, context) : [];
  const parents = item && !request.placed ? await parentWarnings(db, item, language) : [];
  return [...merges, ...removals, ...images, ...embeds, ...urls, ...parents];
}
