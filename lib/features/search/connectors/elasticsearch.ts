import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client, errors, type estypes } from '@elastic/elasticsearch';
import { englishOnly, message, type MessageCode } from '@/lib/base/language';
import { errorMessage, log, PorticoError, type Settings } from '@/lib/base/platform';
import type { AnalysedDocument, AnalysedQuery, Found, SearchConnector } from '@/lib/definitions/extensions';
import { INDEX, searchRequest, sourceOf } from './elasticsearch-query';

const SEARCH_TIMEOUT_MS = 5000;
const BACKOFFS_MS = [100, 400, 1600];

/** An index is named `portico-PORTAL-GENERATION`. Searches go to the portal's alias, without the generation. */
const readAlias = (index: string): string => index.replace(/-[^-]+$/, '');
/** Writing to an alias fails once the index is gone, where writing to its name would make an empty one. */
const writeAlias = (index: string): string => `${index}-write`;

const statusOf = (error: unknown): number | undefined =>
  error instanceof errors.ResponseError ? error.statusCode : undefined;

/** People read the message. The engine's own answer stays with it, for the log. */
function engineFailure(code: MessageCode, cause: unknown): PorticoError {
  const failure = new PorticoError(502, message(code));
  failure.cause = cause;
  return failure;
}

type Step = [action: estypes.BulkOperationContainer, source?: object];

export class ElasticsearchConnector implements SearchConnector {
  private readonly client: Client;

  constructor({ url, apiKey, caFile }: NonNullable<Settings['elasticsearch']>) {
    this.client = new Client({
      node: url,
      auth: apiKey ? { apiKey } : undefined,
      tls: caFile ? { ca: readCaFile(caFile) } : undefined,
      requestTimeout: 20_000,
      maxRetries: 0,
    });
  }

  async create(index: string): Promise<void> {
    await this.client.indices.create({ index, ...INDEX, aliases: { [writeAlias(index)]: {} } });
    try {
      // A single node would otherwise wait for a replica for ever, and call itself unhealthy.
      await this.client.indices.putSettings({ index, settings: { auto_expand_replicas: '0-1' } });
    } catch (error) {
      // Elastic Serverless manages replicas itself, and refuses the setting.
      if (statusOf(error) !== 400) throw error;
    }
  }

  async count(index: string): Promise<number | undefined> {
    try {
      return (await this.client.count({ index }, { requestTimeout: SEARCH_TIMEOUT_MS })).count;
    } catch (error) {
      if (statusOf(error) === 404) return undefined;
      if (statusOf(error) !== 401) throw error;
      throw engineFailure('search_sign_in_refused', error);
    }
  }

  async write(index: string, documents: AnalysedDocument[], removedIds: string[]): Promise<Record<string, string>> {
    const refusals: Record<string, string> = {};
    let steps: Step[] = [
      ...removedIds.map((_id): Step => [{ delete: { _id } }]),
      ...documents.map((document): Step => [{ index: { _id: document.id } }, sourceOf(document)]),
    ];
    for (let attempt = 0; steps.length > 0; attempt++) {
      const outcomes = await this.bulk(index, steps);
      for (const { _id, status, error } of outcomes) {
        if (error && status === 400) refusals[_id ?? ''] = error.caused_by?.reason ?? error.reason ?? error.type;
      }
      // Anything but a 400 is about the server, and not about the document, so that step is tried again.
      const serverErrors = outcomes.map(({ status, error }) => (status === 400 ? undefined : error));
      steps = steps.filter((_, position) => serverErrors[position] !== undefined);
      const error = serverErrors.find((serverError) => serverError !== undefined);
      if (!error) continue;
      if (attempt === BACKOFFS_MS.length) {
        log().warn({ reason: error.reason ?? error.type }, 'Elasticsearch took no documents');
        throw engineFailure('search_engine_failed', error);
      }
      await sleep(BACKOFFS_MS[attempt]);
    }
    return refusals;
  }

  private async bulk(index: string, steps: Step[]): Promise<Omit<estypes.BulkResponseItem, '_index'>[]> {
    try {
      const request = { index: writeAlias(index), operations: steps.flat(), require_alias: true, refresh: true };
      return (await this.client.bulk(request)).items.flatMap((item) => Object.values(item));
    } catch (error) {
      if (statusOf(error) !== 429) throw error;
      return steps.map(() => ({ status: 429, error: { type: errorMessage(error) } }));
    }
  }

  async activate(index: string): Promise<void> {
    const alias = readAlias(index);
    await this.client.indices.updateAliases({
      actions: [{ remove: { index: `${alias}-*`, alias, must_exist: false } }, { add: { index, alias } }],
    });
  }

  async drop(index: string): Promise<void> {
    await this.client.indices.delete({ index, ignore_unavailable: true });
  }

  async search(index: string, query: AnalysedQuery): Promise<Found> {
    type Buckets = Record<string, { buckets: { key: string | number; doc_count: number }[] }>;
    const { hits, aggregations = {} } = await this.client.search<Found['hits'][number], Buckets>(
      { index: readAlias(index), ...searchRequest(query) },
      { requestTimeout: SEARCH_TIMEOUT_MS },
    );
    const facets = Object.entries(aggregations).map(
      ([name, { buckets }]) =>
        [name, buckets.map(({ key, doc_count: count }) => ({ value: String(key), count }))] as const,
    );
    return {
      total: (hits.total as estypes.SearchTotalHits).value,
      hits: hits.hits.flatMap(({ _source }) => (_source ? { ..._source, fields: { ..._source.fields } } : [])),
      facets: Object.fromEntries(facets),
    };
  }
}

function readCaFile(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new PorticoError(
      400,
      englishOnly('invalid_setting', `ELASTICSEARCH_CA_FILE cannot be read (${errorMessage(error)}).`),
    );
  }
}
