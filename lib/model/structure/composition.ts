import { createHash } from 'node:crypto';
import { z } from 'zod';
import { message } from '@/lib/base/language';
import { conflict, type Context, invalid } from '@/lib/base/platform';
import { checkLayoutFile, checkTemplate } from './checks';
import { checkPlacement, fullInterfaceId } from './interface-instance-operations';
import { byPosition, interfaceInstanceSchema } from './model';
import type { Structure } from './structure';

/** What the composer changes of a page. */
export const compositionSchema = z.object({
  templateId: z.string().nullable(),
  layoutFile: z.string().nullable(),
  interfaceInstances: z
    .array(interfaceInstanceSchema.omit({ pageId: true }))
    .describe('Its own, without its templates’'),
});

export type Composition = z.infer<typeof compositionSchema>;

/** A replacer for `JSON.stringify`. */
function withSortedKeys(_key: string, value: unknown): unknown {
  if (!value || typeof value !== 'object' || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The same for equal values, in whatever order their keys are. */
export function hashOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value, withSortedKeys)).digest('hex').slice(0, 16);
}

/** In the order in which a page shows them, and without what has been deleted meanwhile. */
export function normalizeComposition(structure: Structure, composition: Composition): Composition {
  const { templateId, layoutFile, interfaceInstances } = compositionSchema.parse(composition);
  return {
    templateId: templateId && structure.has(templateId) ? templateId : null,
    layoutFile,
    interfaceInstances: interfaceInstances
      .filter(({ serviceInstanceId }) => structure.has(serviceInstanceId))
      .sort((a, b) => byPosition(a, b) || (a.id < b.id ? -1 : 1)),
  };
}

export function liveComposition(structure: Structure, id: string): Composition {
  const interfaceInstances = structure.interfacesOn(id).filter(({ pageId }) => pageId === id);
  return normalizeComposition(structure, { ...structure.page(id), interfaceInstances });
}

/**
 * Checks each difference from `before` as the operation for that one change would. Moving an interface needs no check.
 * It also replaces short interface ids in `after` with full ones.
 */
export async function checkComposition(
  context: Context,
  structure: Structure,
  pageId: string,
  before: Composition,
  after: Composition,
): Promise<void> {
  const page = structure.page(pageId);
  if (after.templateId !== before.templateId) await checkTemplate(context, 'templateId', after.templateId);
  if (after.templateId && structure.templateChain(after.templateId).includes(page)) {
    throw conflict(message('template_cycle', { name: page.name }));
  }
  if (after.layoutFile !== before.layoutFile) await checkLayoutFile(structure, page.channelId, after.layoutFile);

  const ids = after.interfaceInstances.map(({ id }) => id);
  const usedElsewhere = await context.db.interfaceInstance.count({
    where: { id: { in: ids }, pageId: { not: pageId } },
  });
  if (usedElsewhere > 0 || new Set(ids).size < ids.length) {
    throw invalid({ interfaceInstances: message('ids_repeated') });
  }
  const hashIgnoringPlace = (placed?: object): string => hashOf({ ...placed, holder: '', position: 0 });
  for (const placed of after.interfaceInstances) {
    const previous = before.interfaceInstances.find(({ id }) => id === placed.id);
    if (hashIgnoringPlace(placed) === hashIgnoringPlace(previous)) continue;
    placed.interfaceId = await fullInterfaceId(structure, placed);
    await checkPlacement(context, structure, { ...placed, pageId });
  }
}
