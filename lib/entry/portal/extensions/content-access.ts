import { isId, isPorticoError, nodeIdOf, recordLifetime } from '@/lib/base/platform';
import type { ContentAccess, ContentPlace } from '@/lib/definitions/extensions';
import { publishingOperations } from '@/lib/features/publishing';
import { searchFeature } from '@/lib/features/search';
import { can } from '@/lib/model/access';
import { type Collection, findItems, instanceOfItem, LATEST, openCollection, openItem } from '@/lib/model/content';
import { createContent, deleteContent, translateContent, updateContent } from '../content-operations';
import { asJson } from './as-json';
import { filterContents, findContent } from './find-contents';
import type { Gateway } from './gateway';

/** No tag tells of a change of popularity. */
const POPULARITY_SECONDS = 60;

function undefinedIfHidden(error: unknown): undefined {
  if (!isPorticoError(error) || ![401, 403, 404].includes(error.statusCode)) throw error;
}

/** Plain rows have no drafts. */
const defaultsOf = ({ source }: Collection): { publish?: boolean } => (source.isContent ? {} : { publish: true });

export function openContentAccess(gateway: Gateway): ContentAccess {
  const { scope } = gateway;
  const { db, structure } = scope;
  const { getPopularity, setPopularity } = searchFeature.operations;

  async function instanceOf(id: string): Promise<string> {
    return nodeIdOf(await instanceOfItem({ id: String(id).toUpperCase() }, db));
  }

  async function openPlace(place: ContentPlace): Promise<{ id: string; locale: string; collection: Collection }> {
    const id = place.serviceInstanceId?.toUpperCase() ?? scope.serviceInstanceId;
    const collection = await openCollection(scope, id, place.sourceId);
    const { locales } = collection;
    return { id, collection, locale: place.locale ?? (locales.includes(scope.locale) ? scope.locale : locales[0]) };
  }

  /** The context's, if the item has it. */
  async function localeOfItem(id: string): Promise<string | undefined> {
    const [item] = await findItems(db, { view: LATEST, ids: [id], locale: scope.locale }, { fieldIds: [] });
    return item?.locale;
  }

  return {
    instances: (serviceId) =>
      gateway.inRender(() =>
        structure
          .instancesBeside(scope.serviceInstanceId, serviceId)
          .filter(({ id }) => can({ actor: gateway.actorOn(id), structure }, 'VIEW', id))
          .map(({ id, name }) => ({ id, name })),
      ),

    list: ({ serviceInstanceId, sort = [], ...query } = {}) =>
      gateway.read(async () => {
        const { id, locale } = await openPlace({ ...query, serviceInstanceId });
        return gateway.run(filterContents, { ...query, id, locale, sort: [sort].flat() }, id);
      }),

    get: (id, options) =>
      gateway.read(async () => {
        if (!isId(id)) return undefined;
        const input = { ...options, id, preferred: scope.locale };
        const serviceInstanceId = await instanceOf(id).catch(undefinedIfHidden);
        return gateway.run(findContent, input, serviceInstanceId).catch(undefinedIfHidden);
      }),

    add: (fields, { serviceInstanceId, ...edit } = {}) =>
      gateway.write('content.add', async () => {
        const { id, locale, collection } = await openPlace({ ...edit, serviceInstanceId });
        return gateway.run(createContent, asJson({ ...defaultsOf(collection), ...edit, id, locale, fields }), id);
      }),

    update: (id, fields, edit = {}) =>
      gateway.write('content.update', async () => {
        const serviceInstanceId = await instanceOf(id);
        const locale = edit.locale ?? (await localeOfItem(id));
        const { latest, collection } = await openItem(scope, id, locale);
        const version = edit.version ?? latest.version;
        // Without fields it is only a step, such as a withdrawal.
        const changed = Object.keys(fields).length > 0 ? fields : undefined;
        const input = { ...defaultsOf(collection), ...edit, id, locale, version, fields: changed };
        return gateway.run(updateContent, asJson(input), serviceInstanceId);
      }),

    translate: (id, locale, fields, edit) =>
      gateway.write('content.translate', async () =>
        gateway.run(translateContent, asJson({ ...edit, id, locale, fields }), await instanceOf(id)),
      ),

    transitions: (id, options = {}) =>
      gateway.read(async () => {
        const input = { id, locale: options.locale ?? (await localeOfItem(id)), language: scope.locale };
        const { items } = await gateway.run(publishingOperations.listTransitions, input, await instanceOf(id));
        return items;
      }),

    delete: (id) =>
      gateway.write('content.delete', async () => gateway.run(deleteContent, { id }, await instanceOf(id))),

    getPopularity: (id) =>
      gateway.read(async () => {
        recordLifetime(POPULARITY_SECONDS);
        const { popularity } = await gateway.run(getPopularity, { id }, await instanceOf(id));
        return popularity;
      }),

    setPopularity: (id, popularity) =>
      gateway.write('content.setPopularity', async () => {
        await gateway.run(setPopularity, { id, popularity }, await instanceOf(id));
      }),
  };
}
