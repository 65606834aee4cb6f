import { createHash } from 'node:crypto';
import { z } from 'zod';
import { message } from '@/lib/base/language';
import { conflict, invalid, type Context } from '@/lib/base/platform';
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

/** The same for equal values, in whatever order their keys are. */
export function hashOf(value: unknown): string {
  const sorted = (_key: string, each: unknown): unknown =>
    each && typeof each === 'object' && !Array.isArray(each)
      ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1)))
      : each;
  return createHash('sha256').update(JSON.stringify(value, sorted)).digest('hex').slice(0, 16);
}

/** In the order in which a page shows them, and without what has been deleted meanwhile. */
export function tidied(structure: Structure, given: Composition): Composition {
  const { templateId, layoutFile, interfaceInstances } = compositionSchema.parse(given);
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
  return tidied(structure, { ...structure.page(id), interfaceInstances });
}

/** Asks of each difference from `before` what the operation for that one change would. Moving an interface needs nothing more. */
export async function checkComposition(
  context: Context,
  structure: Structure,
  pageId: string,
  before: Composition,
  after: Composition,
): Promise<void> {
  const page = structure.page(pageId);
  if (after.templateId !== before.templateId) await checkTemplate(context, 'templateId', after.templateId);
  if (after.templateId && structure.templateChain(after.templateId).includes(page))
    throw conflict(message('template_cycle', { name: page.name }));
  if (after.layoutFile !== before.layoutFile) await checkLayoutFile(structure, page.channelId, after.layoutFile);

  const ids = after.interfaceInstances.map(({ id }) => id);
  const taken = await context.db.interfaceInstance.count({ where: { id: { in: ids }, pageId: { not: pageId } } });
  if (taken > 0 || new Set(ids).size < ids.length) throw invalid({ interfaceInstances: message('ids_repeated') });
  const essence = (placed?: object): string => hashOf({ ...placed, holder: '', position: 0 });
  for (const placed of after.interfaceInstances) {
    if (essence(placed) === essence(before.interfaceInstances.find(({ id }) => id === placed.id))) continue;
    placed.interfaceId = await fullInterfaceId(structure, placed);
    await checkPlacement(context, structure, { ...placed, pageId });
  }
}
