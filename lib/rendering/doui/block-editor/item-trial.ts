// The page on which the item of a form is shown, or will be once it is saved and published.
import { z } from 'zod';
import { idSchema, notFound, type WebPath } from '@/lib/base/platform';
import { ITEM_PARAMETER, TRIAL_PATH } from '@/lib/base/routing';
import { findInterface } from '@/lib/definitions/catalog';
import { findItems, LATEST } from '@/lib/model/content';
import { currentPaths, type Destination, detailsPageId, homePageOf, layoutPageOf } from '@/lib/model/urls';
import type { InterfaceRequest, PageRequest } from '../request';
import type { FormAddress } from './editor-views';

export const formAddressSchema = z.object({
  serviceInstanceId: idSchema,
  interfaceId: z.string(),
  locale: z.string(),
  query: z.string(),
});

export type ItemTrial = PageRequest & { destination: Destination; hasDetailsPage: boolean };

/** A layout of Next is not told the query, so the whole address is one segment of the path. */
export function trialUrl(kind: 'canvas' | 'item', form: FormAddress): string {
  const query = new URLSearchParams({ ...form }).toString();
  return `${TRIAL_PATH}/${kind}/${Buffer.from(query).toString('base64url')}`;
}

export function formOfTrial(segment: string): FormAddress {
  const {
    serviceInstanceId = '',
    interfaceId = '',
    locale = '',
    query = '',
  } = Object.fromEntries(new URLSearchParams(Buffer.from(segment, 'base64url').toString()));
  return { serviceInstanceId, interfaceId, locale, query };
}

/** Items without a details page borrow the theme of their channel's first page. Undefined where there is none either. */
export async function openItemTrial(form: InterfaceRequest): Promise<ItemTrial | undefined> {
  const { db, actor, structure, catalog, instance, locale } = form;
  const hasDetails = findInterface(form.service, 'details', form.definition.sources[0]?.id) !== undefined;
  const detailsId = hasDetails ? await detailsPageId(form, instance.id) : undefined;
  const website = structure.websiteOf(instance.channelId) ?? structure.websites()[0];
  if (!website) return undefined;
  const page = detailsId
    ? structure.page(detailsId)
    : (homePageOf(structure, catalog, instance.channelId) ?? homePageOf(structure, catalog, website.rootChannelId));
  if (!page) return undefined;

  const itemId = form.definition.kind === 'edit' ? (form.parameters.get(ITEM_PARAMETER) ?? '') : undefined;
  const query = { view: LATEST, ids: [itemId ?? ''], serviceInstanceId: instance.id };
  const translations = itemId === undefined ? [] : await findItems(db, query);
  const item = translations.find((translation) => translation.locale === locale) ?? translations[0];
  if (itemId !== undefined && !item) throw notFound('item', itemId);

  const resourceId = item?.id ?? 'new';
  const paths = await currentPaths(db, [resourceId, page.channelId], locale);
  const root = { websiteId: website.id, path: '/', resourceId, locale } as WebPath;
  const canonical = paths.get(resourceId) ?? paths.get(page.channelId) ?? root;
  return {
    db,
    actor,
    structure,
    catalog,
    website,
    locale,
    host: '',
    parameters: new URLSearchParams(),
    destination: { resourceId, locale, page: item ? layoutPageOf(form, item, page) : page, item, canonical },
    hasDetailsPage: detailsId !== undefined,
  };
}
