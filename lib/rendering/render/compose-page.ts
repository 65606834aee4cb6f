import { z } from 'zod';
import { defineOperation, GUEST, recordViewerRead } from '@/lib/base/platform';
import { DEVICE_PATH, LOGIN_PATH, PREVIEW_PARAMETER } from '@/lib/base/routing';
import { localize } from '@/lib/definitions/catalog';
import { monitorModeOf } from '@/lib/features/monitor';
import { openPreview } from '@/lib/features/publishing';
import { can } from '@/lib/model/access';
import { interfaceOf, pathKey } from '@/lib/model/urls';
import type { RenderedInterface } from '@/lib/rendering/doui';
import type { PageAnswer } from './answer';
import { recordCachedUnder, recordCachePolicy } from './cache-marks';
import { errorPage, plainErrorPage } from './error-page';
import { foundPage } from './found-page';
import { recordFirstVisits } from './language-home';
import { addressSchema, handOver, type OpenPage, openPage, resolvePage, withPathParameters } from './open-page';
import { openVisit } from './open-visit';
import { pageMeta } from './page-meta';
import { publisherTools } from './publisher-tools';
import { renderPlaced } from './render-placed';
import { linkOf, routePage } from './route-page';

export const composePage = defineOperation({
  name: 'site:page',
  summary: 'Turn a host and a path into a page, a redirect or an error page',
  permission: 'ANYONE',
  kind: 'read',
  input: addressSchema,
  async handler(context, address): Promise<PageAnswer> {
    // Whoever opens a preview link sees what its recipient does.
    const token = new URLSearchParams(address.query).get(PREVIEW_PARAMETER);
    if (token) recordViewerRead();
    const preview = token ? await openPreview(context.db, token) : undefined;
    const visit = await openVisit(token ? { ...context, actor: preview?.actor ?? GUEST } : context, address.host);
    if (!visit) return plainErrorPage(404);
    recordCachedUnder(pathKey(visit.website.id, address.path));
    recordFirstVisits(visit, address.path);
    const opened = await openPage(visit, address);
    const page = { ...opened, isLive: !token && !opened.isEditing };
    const isBadToken = token && !preview;
    const answer = isBadToken ? await errorPage(page, 404) : await answerFor(page);

    if ('location' in answer) return answer;
    const mode = token ? 'off' : monitorModeOf(visit.structure, visit.website);
    const whenTracked = mode === 'consent' ? mode : 'always';
    const tracking = mode === 'off' ? undefined : whenTracked;
    if (!preview) {
      const tools = page.isEditing ? (answer.tools ?? (await publisherTools(page, []))) : undefined;
      return { ...answer, tracking, tools, isSignedIn: page.actor.kind === 'user' };
    }
    return {
      ...answer,
      meta: { ...answer.meta, isNoIndex: true },
      previewNotice: localize('STR_PREVIEW_NOTICE', answer.locale, page.catalog.strings),
    };
  },
});

async function answerFor(page: OpenPage): Promise<PageAnswer> {
  const resolution = await routePage(page);
  switch (resolution.kind) {
    case 'redirect':
      return { status: 308, location: resolution.location };
    case 'dependsOnDevice':
      return handOver(DEVICE_PATH, page);
    case 'denied':
      return can(page, 'SIGNED_IN') ? errorPage(page, 403) : handOver(LOGIN_PATH, page);
    case 'missing':
      return errorPage(page, 404);
    case 'found': {
      const { destination } = resolution;
      await recordCachePolicy(page.structure, destination);
      const answer = linkOf(page, destination) ?? (await foundPage(withPathParameters(page, resolution), destination));
      return answer ?? errorPage(page, 404);
    }
  }
}

export const composeDeferredInterface = defineOperation({
  name: 'site:interface',
  summary: 'Render one interface of a page for the visitor who asks',
  permission: 'ANYONE',
  kind: 'read',
  input: addressSchema.extend({ id: z.string() }),
  async handler(context, { id, ...address }): Promise<RenderedInterface | undefined> {
    const visit = await openVisit(context, address.host);
    if (!visit) return undefined;
    const page = await openPage(visit, address);
    const resolution = await resolvePage(page);
    if (resolution.kind !== 'found') return undefined;
    const { destination } = resolution;
    const request = { ...withPathParameters(page, resolution), destination, locale: destination.locale };
    const placed = page.structure.interfacesOn(destination.page.id).find((candidate) => candidate.id === id);
    if (!placed || !interfaceOf(page.structure, page.catalog, placed)?.isClientSide) return undefined;
    const { title } = await pageMeta(request, destination);
    return renderPlaced(request, placed, { title, isFetched: true });
  },
});
