import { recordUncached } from '@/lib/base/platform';
import type { SearchAccess } from '@/lib/definitions/extensions';
import { documentOperations, searchFeature } from '@/lib/features/search';
import { asJson } from './as-json';
import type { Gateway } from './gateway';

/** The id of the instance comes last in each input, so that no option can name another's documents. */
export function openSearchAccess(gateway: Gateway): SearchAccess {
  const { structure, serviceInstanceId, locale } = gateway.scope;
  const { putDocuments, deleteDocuments, getDocument, findDocuments, setDocumentPopularity } = documentOperations;
  return {
    put: (given) =>
      gateway.write('search.put', () => {
        const documents = [given].flat().map((document) => ({ ...document, locale: document.locale ?? locale }));
        return gateway.run(putDocuments, asJson({ documents, serviceInstanceId }));
      }),

    delete: (ids, options) =>
      gateway.write('search.delete', () =>
        gateway.run(deleteDocuments, { ids: [ids].flat(), locale: options?.locale, serviceInstanceId }),
      ),

    keepOnly: (ids) =>
      gateway.write('search.keepOnly', () => gateway.run(deleteDocuments, { ids, keepsThem: true, serviceInstanceId })),

    setPopularity: (id, popularity) =>
      gateway.write('search.setPopularity', () =>
        gateway.run(setDocumentPopularity, { id, popularity, serviceInstanceId }),
      ),

    get: (id, options) =>
      gateway.read(() => gateway.run(getDocument, { id, locale: options?.locale ?? locale, serviceInstanceId })),

    // These two join no transaction: they would wait for the index to get what it has not committed.
    find: (query = {}) =>
      gateway.read(() => {
        const input = { ...query, locale: query.locale ?? locale, serviceInstanceId };
        return gateway.runApart(findDocuments, input, { actor: gateway.actorOn(serviceInstanceId) });
      }),

    site: ({ offset = 0, ...query }) =>
      gateway.read(async () => {
        // Any change anywhere could alter it.
        recordUncached();
        const website = structure.websiteOf(structure.serviceInstance(serviceInstanceId).channelId);
        const input = { ...query, locale: query.locale ?? locale, websiteId: website?.id, cursor: String(offset) };
        const { total, items } = await gateway.runApart(searchFeature.operations.search, input, {
          actor: gateway.actorOn(),
        });
        return { total, items };
      }),
  };
}
