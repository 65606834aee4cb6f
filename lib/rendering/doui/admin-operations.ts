import { z } from 'zod';
import { languageName, translator } from '@/lib/base/language';
import { anyBranchOf, defineOperation, idSchema, notFound, toCsv } from '@/lib/base/platform';
import { adminHref, inboxHref, ITEM_PARAMETER, RETURN_PARAMETER, returnPath } from '@/lib/base/routing';
import {
  fieldWithRole,
  findInterface,
  type InterfaceDefinition,
  LISTED_PLACES,
  loadCatalog,
  localize,
  permissionOf,
  type SideBarPlace,
} from '@/lib/definitions/catalog';
import { fieldValue } from '@/lib/definitions/fields';
import { startOfPage } from '@/lib/features/page-tree';
import { refuseTrashed } from '@/lib/features/publishing';
import { can } from '@/lib/model/access';
import { editable, findItems, openCollection, storedFields } from '@/lib/model/content';
import { loadStructure, localeSchema, localesOf } from '@/lib/model/structure';
import { itemHeading, overviewHref } from './editing/item-heading';
import { pageOfScreen, passedOn } from './editing/placed-screens';
import { reviveAutosave } from './editing/revive-autosave';
import { chosenFilters, throughListFilters } from './filtered-export';
import { readOwnFormState } from './form-state';
import { openInterface } from './open-interface';
import { renderInterface } from './render-interface';
import type { InterfaceRequest } from './request';
import { allControls } from './views';

interface Tab {
  label: string;
  href: string;
  isCurrent: boolean;
}

/** A service instance, with the address of its list. */
export interface AdminList {
  id: string;
  name: string;
  href: string;
  /** The names of its channel and its service. */
  channel: string;
  service: string;
  serviceId: string;
  sideBar: SideBarPlace;
  icon?: string;
}

export const listAdminScreens = defineOperation({
  name: 'admin:screens',
  summary: 'List the service instances whose administration list you may open, except those with a screen of their own',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  input: z.object({ language: localeSchema.default('en_US') }),
  async handler({ db, actor }, { language }): Promise<AdminList[]> {
    const structure = await loadStructure(db);
    const catalog = await loadCatalog();
    return structure.rows.serviceInstances.flatMap(({ id, name, serviceId, channelId }) => {
      const service = catalog.services.get(serviceId);
      const list = service?.interfaces.find(({ kind }) => kind === 'adminList');
      if (!service || !list || !can({ actor, structure }, permissionOf(list), anyBranchOf(id))) return [];
      if (!can({ actor, structure }, 'EDIT_SERVICE_INSTANCE_CONTENT', anyBranchOf(id))) return [];
      if (!LISTED_PLACES.some((place) => place === service.sideBar)) return [];
      return {
        id,
        name,
        href: service.answers ? inboxHref(id) : adminHref(id, list.ownId, {}),
        channel: structure.channel(channelId).name,
        service: localize(service.name, language, service.strings, catalog.strings),
        serviceId,
        sideBar: service.sideBar,
        icon: service.icon,
      };
    });
  },
});

/** The way back at the top of a screen. In a frame: to the page that someone came from, or else to the list's. */
async function parentOf(
  request: InterfaceRequest,
  list?: InterfaceDefinition,
): Promise<{ label: string; href: string } | undefined> {
  const { instance, framed, parameters, locale, language = locale } = request;
  const t = translator(language);
  const wayBack = framed && returnPath(parameters.get(RETURN_PARAMETER));
  if (wayBack) return { label: t('Back to the page'), href: wayBack };
  if (!list) return undefined;
  const listPage = framed?.interfaceId === list.id ? undefined : await pageOfScreen(request, list);
  return { label: instance.name, href: listPage ?? overviewHref(instance.id, list, locale, passedOn(request)) };
}

export const renderAdminScreen = defineOperation({
  name: 'admin:screen',
  summary: 'Render one interface of a service instance, for the admin',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ serviceInstanceId }) => anyBranchOf(serviceInstanceId),
  kind: 'read',
  input: z.object({
    serviceInstanceId: idSchema,
    interfaceId: z.string(),
    locale: z.string().optional(),
    language: localeSchema.default('en_US'),
    query: z.string(),
    nonce: z.string().optional(),
  }),
  async handler(context, address) {
    const request = await openInterface(context, address);
    const { instance, service, definition, locale, structure, catalog, parameters } = request;
    const formState = await readOwnFormState(context, parameters.get('lumForm'));
    const autosaves = await reviveAutosave(request, formState);
    const addsPage = definition.kind === 'add' && definition.sources[0]?.isPageTree;
    const startFields = addsPage ? await startOfPage(request) : undefined;
    const rendered = await renderInterface({ ...request, ...autosaves, startFields, nonce: address.nonce, formState });

    const [source] = definition.sources;
    const isStored = source?.storage === 'portal';
    // A form that found its item carries the item's version.
    const lacksVersion = allControls(rendered?.controls ?? []).some(
      ({ view }) => view?.kind === 'form' && !view.hidden.lumVersion,
    );
    if (definition.kind === 'edit' && isStored && lacksVersion) {
      await refuseTrashed(context.db, instance.id, parameters.getAll(ITEM_PARAMETER), 404);
      throw notFound('item', parameters.get(ITEM_PARAMETER) ?? '');
    }

    const text = (key: string): string => localize(key, address.language, service.strings, catalog.strings);
    const tab = (label: string, ownId: string, inLocale: string): Tab => ({
      label,
      href: adminHref(instance.id, ownId, { locale: inLocale }),
      isCurrent: ownId === definition.ownId && inLocale === locale,
    });
    const lists = service.interfaces.filter(({ kind }) => kind === 'adminList');
    const list = findInterface(service, 'adminList', source?.id);
    const isList = list === definition;
    const listedSource = isList && isStored ? source : undefined;
    const exportQuery =
      listedSource && new URLSearchParams([['sourceId', listedSource.id], ...chosenFilters(listedSource, parameters)]);
    const item = await itemHeading(request);
    const locales = listedSource?.isContent ? localesOf(structure.websiteOf(instance.channelId)) : [];

    const policy = await context.policy();
    // A library's rows are files, which no table holds.
    const takesRows = listedSource && !fieldWithRole(listedSource, 'isPrimaryFile');
    const importTable =
      takesRows && policy.can('EDIT_SERVICE_INSTANCE_CONTENT', instance.id)
        ? {
            id: instance.id,
            source: listedSource.id,
            name: instance.name,
            isContent: listedSource.isContent,
            canPublish: policy.can('PUBLISH_SERVICE_INSTANCE_CONTENT', instance.id),
          }
        : undefined;

    return {
      rendered,
      inboxHref: listedSource && listedSource.id === service.answers?.sourceId ? inboxHref(instance.id) : undefined,
      importTable,
      question: formState?.question && { ...formState.question, values: formState.values ?? {} },
      item,
      title: item?.title ?? (isList ? instance.name : text(definition.name)),
      parent: isList ? undefined : await parentOf(request, list),
      lists: isList ? lists.map(({ name, ownId }) => tab(text(name), ownId, locale)) : [],
      locales: locales.map((tabLocale) => tab(languageName(tabLocale, locales), definition.ownId, tabLocale)),
      exportHref: exportQuery && `/admin/export/${instance.id}?${exportQuery.toString()}`,
    };
  },
});

export const exportCsv = defineOperation({
  name: 'contents:export',
  summary: 'Write the items of a service instance as CSV: all, or those that a query to its list finds',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => anyBranchOf(id),
  kind: 'read',
  input: z.object({ id: idSchema, sourceId: z.string().optional(), query: z.string().default('') }),
  async handler(context, { id, sourceId, query }) {
    const collection = await openCollection(context, id, sourceId);
    const { source, instance, flow } = collection;
    const fields = storedFields(source);
    const ids = fields.map((field) => field.id);
    const view = editable({ actor: context.actor, structure: await loadStructure(context.db) });
    const all = await findItems(context.db, { view, serviceInstanceId: id, sourceId: source.id });
    const items = await throughListFilters(context, collection, all, query);
    const rows = items.map((item) => [
      item.id,
      item.locale,
      item.publishStartDate?.toISOString(),
      ...fields.map((field) => {
        const value = fieldValue(item.fields, field.id);
        return value === null ? null : field.type.toCell(value, field);
      }),
      ...(source.isContent ? [item.publishEndDate?.toISOString(), flow.describe(item, 'en_US')] : []),
    ]);
    const contentColumns = source.isContent ? ['publishEndDate', 'workflowState'] : [];
    const header = ['id', 'locale', 'publishStartDate', ...ids, ...contentColumns];
    return { name: instance.name, csv: toCsv([header, ...rows]) };
  },
});
