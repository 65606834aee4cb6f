import { z } from 'zod';
import { defineOperation, idSchema } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { findItems, findMentioning, sourceOfItem, textOfRole, visible } from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import { currentPaths, originOf } from '@/lib/model/urls';

const MAX_LISTED = 20;

export const listFormPages = defineOperation({
  name: 'blueprints:form-pages',
  summary: `List up to ${MAX_LISTED} published pages that you can see, and that have a form as a block`,
  permission: 'SIGNED_IN',
  kind: 'read',
  input: z.object({ id: idSchema }),
  async handler({ db, actor }, { id }): Promise<{ items: { title: string; url: string }[] }> {
    const viewer = { actor, structure: await loadStructure(db), catalog: await loadCatalog() };
    const { structure, catalog } = viewer;
    // Answers are many, and hold no blocks.
    const instances = structure.rows.serviceInstances.filter(
      ({ serviceId }) => !catalog.services.get(serviceId)?.answers,
    );
    const mentioning = await findMentioning(
      db,
      [id],
      instances.map((instance) => instance.id),
    );
    const published = await findItems(db, { view: visible(viewer), ids: mentioning.map((item) => item.id) });
    const showing = published.filter(({ fields }) => JSON.stringify(fields).includes(id));
    const items = [];
    for (const item of showing.slice(0, MAX_LISTED)) {
      const source = sourceOfItem(viewer, item);
      const path = (await currentPaths(db, [item.id], item.locale)).get(item.id);
      if (!source || !path) continue;
      const origin = structure.rows.websites.length > 1 ? originOf(structure.website(path.websiteId), '') : '';
      items.push({ title: textOfRole(item, source, 'isPrimaryName'), url: origin + path.path });
    }
    return { items };
  },
});
