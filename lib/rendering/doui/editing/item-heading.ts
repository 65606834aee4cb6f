import { z } from 'zod';
import { defineOperation, idSchema, notFound } from '@/lib/base/platform';
import { adminHref, FRAME_PARAMETER, ITEM_PARAMETER, PAGE_TREE_PATH } from '@/lib/base/routing';
import { findInterface, type InterfaceDefinition, permissionOf } from '@/lib/definitions/catalog';
import { editHref, frontEndOf, pagesShowing } from '@/lib/features/publishing';
import { can } from '@/lib/model/access';
import {
  findItems,
  instanceOfItem,
  isAnyPublished,
  type Item,
  LATEST,
  openItem,
  textOfRole,
} from '@/lib/model/content';
import { localeSchema } from '@/lib/model/structure';
import { actionUrl } from '../action-url';
import { openInterface } from '../open-interface';
import type { InterfaceRequest } from '../request';
import type { TranslationState } from '../views';
import { passedOn } from './placed-screens';
import { translationStates } from './translation-states';

/** What the admin's screens about one item have at their top. */
export interface ItemHeading {
  id: string;
  locale: string;
  title: string;
  /** False while it is still to be translated into this locale. */
  exists: boolean;
  /** Its latest, and how many of the newest are kept where that is not all. */
  version: number;
  maxVersions?: number;
  editHref?: string;
  /** Takes its id as `lumItemIds`, moves it to the trash, and leads to its list or tree, where that can be undone. */
  deleteAction?: string;
  /** Of the first page that shows it. */
  url?: string;
  /** Another front end previews it, so it needs no page for that. */
  hasFrontEnd: boolean;
  translations: TranslationState[];
}

export async function itemHeading(request: InterfaceRequest): Promise<ItemHeading | undefined> {
  const { db, instance, definition, parameters, locale, language = locale } = request;
  const [source] = definition.sources;
  const id = parameters.get(ITEM_PARAMETER);
  if (definition.kind !== 'edit' || !id || source?.storage !== 'portal' || !source.isContent) return undefined;
  const translations = await findItems(db, { view: LATEST, ids: [id], serviceInstanceId: instance.id });
  const inLocale = translations.find((item) => item.locale === locale);
  const item = inLocale ?? translations[0];
  if (!item) return undefined;
  const pages = inLocale && (await pagesShowing(request, inLocale));
  const states = await translationStates({ db, request, language }, source, [id]);
  return {
    id,
    locale,
    exists: !!inLocale,
    version: inLocale?.version ?? 0,
    maxVersions: source.maxVersions,
    title: textOfRole(item, source, 'isPrimaryName') || instance.name,
    editHref: editHref(request, { ...item, locale }),
    deleteAction: deleteAction(request, translations),
    url: pages?.items.find(({ url }) => url)?.url ?? undefined,
    hasFrontEnd: frontEndOf(request.structure, item) !== undefined,
    translations: states.get(id) ?? [],
  };
}

/** Where an instance's items are found: pages in their tree, and others in their list. A frame has room only for a list. */
export function overviewHref(
  instanceId: string,
  list: InterfaceDefinition,
  locale: string,
  passed: Record<string, string> = {},
): string {
  if (!list.sources[0]?.isPageTree || FRAME_PARAMETER in passed) {
    return adminHref(instanceId, list.ownId, { locale, ...passed });
  }
  return `${PAGE_TREE_PATH}?${new URLSearchParams({ tree: instanceId, locale }).toString()}`;
}

function deleteAction(request: InterfaceRequest, translations: Item[]): string | undefined {
  const { service, instance, definition: form, locale } = request;
  const list = findInterface(service, 'adminList', form.sources[0]?.id);
  const action = list?.actions.find(({ type }) => type === 'tableDeleteData');
  if (!list || !action || !can(request, permissionOf(list), instance.id)) return undefined;
  if (isAnyPublished(translations) && !can(request, 'PUBLISH_SERVICE_INSTANCE_CONTENT', instance.id)) return undefined;
  const [path = '', query] = overviewHref(instance.id, list, locale, passedOn(request)).split('?');
  return actionUrl({ ...request, definition: list, path, parameters: new URLSearchParams(query) }, action.id);
}

export const describeItem = defineOperation({
  name: 'admin:item',
  summary: 'Tell the title and the translations of an item, for the screens about it',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: instanceOfItem,
  kind: 'read',
  input: z.object({ id: idSchema, locale: localeSchema.optional(), language: localeSchema.optional() }),
  async handler(context, { id, language, ...input }) {
    const { latest, collection } = await openItem(context, id, input.locale);
    const { locale } = latest;
    const { instance, service, source } = collection;
    const form = findInterface(service, 'edit', source.id);
    const list = findInterface(service, 'adminList', source.id);
    const address = { serviceInstanceId: instance.id, locale, language, query: `${ITEM_PARAMETER}=${id}` };
    const request = form && (await openInterface(context, { ...address, interfaceId: form.ownId }));
    const item = request && (await itemHeading(request));
    if (!item) throw notFound('form for the item', id);
    const parent = list && { label: instance.name, href: overviewHref(instance.id, list, locale) };
    return { item, parent, serviceInstanceId: instance.id };
  },
});
