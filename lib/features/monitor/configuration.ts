import { setTimeout as sleep } from 'node:timers/promises';
import { database, type Db, portal, unrecorded } from '@/lib/base/platform';
import { type Catalog, type EventDefinition, type EventField, loadCatalog, localize } from '@/lib/definitions/catalog';
import { addWebsiteDefaults, loadStructure, type Structure, type Website } from '@/lib/model/structure';
import { BUILT_IN_EVENTS, NATIVE_FIELDS } from './fields';
import { type Shape, shapeOf } from './read-values';
import { type MonitorSettings, readMonitorSettings } from './settings';

const CHECK_EVERY_MS = 1000;
/** A configuration older than this is not used without first waiting for a fresh one. */
const STALE_AFTER_MS = 5000;
const LONGEST_WAIT_MS = 2000;
const MODES = ['cookies', 'cookieless', 'cookielessUntilConsent', 'consent', 'off'] as const;

export const OFFSET_FIELD = 'lum_event.datetime.offset';

export interface MonitoredEvent extends EventDefinition {
  origin: 'builtIn' | 'service' | 'admin';
  isEnabled: boolean;
}

export interface Configuration {
  events: Map<string, MonitoredEvent & { shape: Shape }>;
  /** By the id of their channel. */
  projectIds: Map<string, string>;
  settings: MonitorSettings;
  structure: Structure;
  catalog: Catalog;
}

interface State {
  cached?: Configuration;
  reading?: Promise<Configuration>;
  readAt: number;
  /** This process has written something since. */
  isBehind?: boolean;
  /** What is cached may be far out of date until `reading` has ended. */
  mustWait?: boolean;
}

declare module '@/lib/base/platform/portal' {
  interface Portal {
    monitorConfiguration: State;
  }
}

/** A row without a name only says whether an event that is defined elsewhere is enabled. */
export async function readEvents(db: Db, catalog: Catalog, language = 'en_US'): Promise<MonitoredEvent[]> {
  const rows = await db.monitorEvent.findMany({ orderBy: { id: 'asc' } });
  const builtIn = BUILT_IN_EVENTS.map((event) => ({
    ...event,
    name: localize(event.name, language, catalog.strings),
    origin: 'builtIn' as const,
  }));
  const fromServices = [...catalog.services.values()].flatMap(({ events, strings }) =>
    events.map((event) => ({
      ...event,
      name: localize(event.name, language, strings, catalog.strings),
      origin: 'service' as const,
    })),
  );
  const fromAdmin = rows.flatMap(({ id, name, fields }) =>
    name === null ? [] : { id, name, fields: fields as unknown as EventField[], origin: 'admin' as const },
  );
  const defined = [...builtIn, ...fromServices, ...fromAdmin];
  // The first definition of an id wins.
  return defined
    .filter((event) => defined.find(({ id }) => id === event.id) === event)
    .map((event) => ({ ...event, isEnabled: rows.find(({ id }) => id === event.id)?.isEnabled ?? true }));
}

async function readConfiguration(): Promise<Configuration> {
  const db = database().client;
  const catalog = await loadCatalog();
  const events = (await readEvents(db, catalog)).map((event) => {
    const shape = shapeOf([...NATIVE_FIELDS, { id: OFFSET_FIELD, type: 'double' }, ...event.fields]);
    return [event.id, { ...event, shape }] as const;
  });
  const projects = await db.project.findMany();
  const configuration = {
    events: new Map(events),
    projectIds: new Map(projects.map(({ id, channelId }) => [channelId, id])),
    settings: await readMonitorSettings(db),
    structure: await loadStructure(db),
    catalog,
  };
  portal().monitorConfiguration.cached = configuration;
  return configuration;
}

/** Reads in the background, after any read that is under way. */
function startRefresh(state: State): void {
  state.isBehind = false;
  state.readAt = Date.now();
  const refresh = (): Promise<Configuration> => unrecorded(readConfiguration);
  const reading = state.reading ? state.reading.then(refresh, refresh) : refresh();
  state.reading = reading;

  function finish(): void {
    if (state.reading !== reading) return;
    state.reading = undefined;
    state.mustWait = false;
  }
  void reading.then(finish, finish);
}

/** A beacon waits for the database only after a write or an idle spell, and is still taken while the database is away. */
export async function monitorConfiguration(): Promise<Configuration> {
  const state = portal().monitorConfiguration;
  const age = Date.now() - state.readAt;
  const isDue = !state.cached || age > CHECK_EVERY_MS;
  if (state.isBehind || (isDue && !state.reading)) {
    state.mustWait ||= state.isBehind || age > STALE_AFTER_MS;
    startRefresh(state);
  }
  const { cached, reading } = state;
  if (!cached) return reading as Promise<Configuration>;
  if (!reading || !state.mustWait) return cached;
  return Promise.race([reading.catch(() => cached), sleep(LONGEST_WAIT_MS, cached, { ref: false })]);
}

/** After a commit. */
export function invalidateMonitorConfiguration(): void {
  portal().monitorConfiguration.isBehind = true;
}

/** How a website tells its visitors apart. A value that is not known sets no cookies. */
export function monitorModeOf(structure: Structure, website: Website | undefined): (typeof MODES)[number] {
  const [configured = 'cookies'] =
    (website && structure.channel(website.rootChannelId).properties['monitor.mode']) ?? [];
  return MODES.find((mode) => mode === configured) ?? 'cookieless';
}

/** For a new portal: each website that is made in it gets the mode that stores nothing before consent. */
export function startWithoutCookies(db: Db): Promise<void> {
  return addWebsiteDefaults(db, { 'monitor.mode': ['cookielessUntilConsent'] });
}

export function allowsOrigin(structure: Structure, website: Website | undefined, origin: string): boolean {
  const listed = (website && structure.channel(website.rootChannelId).properties['monitor.allowedOrigins']) ?? [];
  return listed.some((url) => URL.canParse(url) && new URL(url).origin === origin);
}
