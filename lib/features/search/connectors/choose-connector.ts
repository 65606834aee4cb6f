import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { englishOnly } from '@/lib/base/language';
import { portal, PorticoError, readSettings } from '@/lib/base/platform';
import { loadExtension, type SearchConnector } from '@/lib/definitions/extensions';
import { postgresConnector } from './postgres';

interface NamedConnector {
  name: string;
  connector: SearchConnector;
}

declare module '@/lib/base/platform/portal' {
  interface Portal {
    searchConnector?: Promise<NamedConnector>;
  }
}

const EMBEDDED = 'PostgreSQL';
const METHODS = ['create', 'count', 'write', 'activate', 'drop', 'search'] as const;

export const searchConfigFolder = (): string => join(readSettings().dataFolder, 'config', 'search');

async function loadCustom(name: string): Promise<SearchConnector> {
  const file = `config/search/${name}.js`;
  if (!existsSync(join(searchConfigFolder(), `${name}.js`))) {
    throw new PorticoError(
      400,
      englishOnly('invalid_setting', `PORTICO_SEARCH_CONNECTOR names "${name}", and the data folder has no ${file}.`),
    );
  }
  const loaded = (await loadExtension(searchConfigFolder(), `${name}.js`)) as Partial<SearchConnector> | undefined;
  if (METHODS.every((method) => loaded?.[method])) return loaded as SearchConnector;
  throw new PorticoError(
    400,
    englishOnly('invalid_setting', `${file} must export an object with ${METHODS.join(', ')}.`),
  );
}

async function chooseConnector(): Promise<NamedConnector> {
  const { searchConnector: name, elasticsearch } = readSettings();
  if (name) return { name, connector: await loadCustom(name) };
  if (!elasticsearch) return { name: EMBEDDED, connector: postgresConnector };
  const { ElasticsearchConnector } = await import('./elasticsearch');
  return { name: 'Elasticsearch', connector: new ElasticsearchConnector(elasticsearch) };
}

/** The one that the settings ask for. */
export function configuredConnector(): Promise<NamedConnector> {
  const current = portal();
  current.searchConnector ??= chooseConnector();
  return current.searchConnector;
}

/** The embedded one is always there, so it answers while another's first index is built. */
export async function connectorNamed(name: string): Promise<SearchConnector | undefined> {
  const configured = await configuredConnector();
  if (name === configured.name) return configured.connector;
  return name === EMBEDDED ? postgresConnector : undefined;
}
