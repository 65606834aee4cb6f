// What the menus' screen asks about the things that entries lead to.
import { z } from 'zod';
import { containsText } from '@/lib/base/language';
import { defineOperation, GUEST, idSchema, SYSTEM } from '@/lib/base/platform';
import { fieldWithRole } from '@/lib/definitions/catalog';
import { MAX_ENTRIES } from '@/lib/definitions/fields';
import { can } from '@/lib/model/access';
import { findByTitle, findItems, type Item, LATEST, sourceOfItem, textOfRole, viewFor } from '@/lib/model/content';
import { forWebLeads, localeSchema } from '@/lib/model/structure';
import { convertedItemIds, decodePath, detailsPages, findPath, type SiteVisit } from '@/lib/model/urls';
import { MENU_NAMES } from './menu';
import { openMenuVisit } from './menu-operations';
import { type Network, networkOf } from './networks';
import { findTargets, pageOfNode, targetFieldIds, titleOfNode } from './targets';

const MAX_NODES = 12;
const MAX_ITEMS = 24;
const MAX_FOUND = 12;
const DOCUMENTS_SERVICE = 'lumis.service.document';

export interface TargetFacts {
  id: string;
  /** Absent where the person may not know it. */
  title?: string;
  href?: string;
  /** Why a guest does not get it. */
  hiddenAs?: 'restricted' | 'unpublished' | 'untranslated' | 'unreachable' | 'gone';
}

function whyItemIsHidden({ locale }: SiteVisit, translations: Item[]): TargetFacts['hiddenAs'] {
  if (translations.length === 0) return 'gone';
  const item = translations.find((translation) => translation.locale === locale);
  if (!item) return 'untranslated';
  return item.isLive ? 'unreachable' : 'unpublished';
}

async function describeTargets(visit: SiteVisit, ids: string[]): Promise<TargetFacts[]> {
  const { db, structure, catalog, locale } = visit;
  const forGuests = await findTargets({ ...visit, actor: GUEST }, ids);
  const hiddenIds = ids.filter((id) => !forGuests.has(id));
  const forAnyone = await findTargets({ ...visit, actor: SYSTEM }, hiddenIds);
  const forActor = await findTargets(visit, hiddenIds);
  const converted = await convertedItemIds(visit, hiddenIds);
  const itemIds = hiddenIds.map((id) => converted.get(id) ?? id);
  const existing = await findItems(db, { view: LATEST, ids: itemIds }, { fieldIds: [] });
  const readable = await findItems(db, { view: viewFor(visit), ids: itemIds }, { fieldIds: targetFieldIds(catalog) });

  function describeNode(id: string): TargetFacts {
    const title = can(visit, 'VIEW', id) ? titleOfNode(visit, id) : undefined;
    return { id, title, hiddenAs: pageOfNode(visit, id)?.isPublished === false ? 'unpublished' : 'unreachable' };
  }

  function describeItem(id: string): TargetFacts {
    const isOwn = (item: Item): boolean => item.id === (converted.get(id) ?? id);
    const named = readable.find((item) => isOwn(item) && item.locale === locale) ?? readable.find(isOwn);
    const source = named && sourceOfItem(visit, named);
    const title = named && source?.isContent ? textOfRole(named, source, 'isPrimaryName') : undefined;
    return { id, title, hiddenAs: whyItemIsHidden(visit, existing.filter(isOwn)) };
  }

  return ids.map((id): TargetFacts => {
    const shown = forGuests.get(id);
    if (shown) return { ...shown, id };
    if (forAnyone.has(id)) return { ...forActor.get(id), id, hiddenAs: 'restricted' };
    return structure.has(id) ? describeNode(id) : describeItem(id);
  });
}

export const describeMenuTargets = defineOperation({
  name: 'menus:describe',
  summary: 'Tell what entries lead to in one language, and why guests do not see some',
  ...forWebLeads,
  kind: 'read',
  input: z.object({
    id: idSchema,
    locale: localeSchema,
    targetIds: z.array(idSchema).max(MENU_NAMES.length * MAX_ENTRIES),
    urls: z.array(z.string()).max(MAX_ENTRIES).default([]),
  }),
  async handler(context, input): Promise<{ targets: TargetFacts[]; networks: (Network & { url: string })[] }> {
    const visit = await openMenuVisit(context, input.id, input.locale);
    return {
      targets: await describeTargets(visit, input.targetIds),
      networks: input.urls.map((url) => ({ url, ...networkOf(visit, url) })),
    };
  },
});

/** What owns a path of this website. An address with a query or a fragment means more than its page. */
async function idsAtAddress({ db, website }: SiteVisit, address: string): Promise<string[]> {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  const isOwn = url
    ? website.hosts.includes(url.host) || website.hosts.includes(url.hostname)
    : address.startsWith('/');
  const path = isOwn && !/[?#]/.test(address) ? decodePath(url?.pathname ?? address) : undefined;
  const row = path ? await findPath(db, website.id, path) : undefined;
  return row && !row.target ? [row.resourceId] : [];
}

/** The upper ones first. A home page is offered as its channel. */
function matchingNodeIds(visit: SiteVisit, ownIds: Set<string>, q: string): string[] {
  const { structure } = visit;
  const { channels, pages } = structure.rows;
  const ownPages = pages.filter(({ id, isTemplate }) => ownIds.has(id) && !isTemplate);
  const nodes = [
    ...channels.filter(({ id }) => ownIds.has(id)),
    ...ownPages.filter((page) => pageOfNode(visit, page.channelId) !== page),
  ];
  const depthOf = (id: string): number => structure.selfAndAbove(id).length;
  return nodes
    .filter(({ id, hidden }) => (q ? containsText(titleOfNode(visit, id), q) : !hidden))
    .map(({ id }) => id)
    .sort((a, b) => depthOf(a) - depthOf(b))
    .slice(0, MAX_NODES);
}

/** Editors' pages before other items. With nothing typed, only those. A channel's front is offered as the channel. */
async function matchingItemIds(visit: SiteVisit, ownIds: Set<string>, q: string): Promise<string[]> {
  const { db, structure, catalog } = visit;
  const withPages = detailsPages(structure, catalog);
  const titleFields = structure.rows.serviceInstances
    .filter(({ id, serviceId }) => ownIds.has(id) && (withPages.has(id) || serviceId === DOCUMENTS_SERVICE))
    .flatMap(({ id, serviceId }) =>
      (catalog.services.get(serviceId)?.sources ?? []).map((source) => ({
        serviceInstanceId: id,
        sourceId: source.id,
        fieldId: fieldWithRole(source, 'isPrimaryName')?.id,
        isPageTree: source.isPageTree,
      })),
    );
  const ofPages = titleFields.filter(({ isPageTree }) => isPageTree);
  const ofOthers = titleFields.filter(({ isPageTree }) => !isPageTree);
  const pages = await findByTitle(db, visit, ofPages, q, MAX_ITEMS);
  const others = q ? await findByTitle(db, visit, ofOthers, q, MAX_ITEMS) : [];
  const pageIds = pages.map(({ id }) => id);
  const marks = await findItems(db, { view: LATEST, ids: pageIds }, { fieldIds: ['primaryContent'] });
  const frontIds = marks.filter(({ fields }) => fields.primaryContent === true).map(({ id }) => id);
  return [...pageIds.filter((id) => !frontIds.includes(id)), ...others.map(({ id }) => id)];
}

export const searchMenuTargets = defineOperation({
  name: 'menus:search',
  summary: 'Find a website’s pages, items and documents for a menu, by title or by address',
  ...forWebLeads,
  kind: 'read',
  input: z.object({ id: idSchema, locale: localeSchema, q: z.string().trim().max(2000).default('') }),
  async handler(context, { id, locale, q }): Promise<{ items: TargetFacts[] }> {
    const visit = await openMenuVisit(context, id, locale);
    const ownIds = visit.structure.subtreeOf(visit.website.rootChannelId);
    const ids = new Set([
      ...(await idsAtAddress(visit, q)),
      ...matchingNodeIds(visit, ownIds, q),
      ...(await matchingItemIds(visit, ownIds, q)),
    ]);
    const described = await describeTargets(visit, [...ids]);
    const offered = described.filter(({ title, hiddenAs }) => title && hiddenAs !== 'unreachable');
    return { items: offered.slice(0, MAX_FOUND) };
  },
});
