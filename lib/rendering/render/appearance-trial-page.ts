// Any page of a website, with an appearance that is not saved.
import { z } from 'zod';
import { defineOperation, idSchema } from '@/lib/base/platform';
import { trialLook, valuesSchema } from '@/lib/features/appearance';
import { forWebLeads } from '@/lib/model/structure';
import { decodePath } from '@/lib/model/urls';
import type { ComposedPage } from './answer';
import { errorPage, plainErrorPage } from './error-page';
import { foundPage } from './found-page';
import { openPage, resolvePage, withPathParameters } from './open-page';

export const composeAppearanceTrial = defineOperation({
  name: 'appearance:compose',
  summary: 'Render a page of a website with the draft of its appearance, and with changes to that',
  ...forWebLeads,
  kind: 'read',
  input: z.object({ id: idSchema, path: z.string().startsWith('/'), query: z.string(), values: valuesSchema }),
  async handler(context, { id, path, query, values }): Promise<ComposedPage> {
    const { look, structure } = await trialLook(context, id, values);
    const visit = { db: context.db, actor: context.actor, structure, website: structure.website(id), host: '' };
    const opened = await openPage(visit, { host: '', path: decodePath(path), query, device: 'desktop' });
    const page = { ...opened, look };
    const first = await resolvePage(page);
    const isMoved = first.kind === 'redirect' && first.location.startsWith('/');
    const resolution = isMoved ? await resolvePage({ ...page, path: decodePath(first.location) }) : first;
    const found =
      resolution.kind === 'found'
        ? await foundPage(withPathParameters(page, resolution), resolution.destination)
        : undefined;
    const answer = found ?? (await errorPage(page, 404));
    return 'location' in answer ? plainErrorPage(404) : { ...answer, tools: undefined };
  },
});
