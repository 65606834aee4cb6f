import type { EventDefinition, EventField } from '@/lib/definitions/catalog';

/** By field id. Null stands for a field that is to stay empty, whatever could be inferred. */
export type Values = Record<string, unknown>;

export interface Occurrence {
  /** Makes a second attempt at storing it harmless. */
  id: string;
  eventId: string;
  values: Values;
  /** That of the request, if there was one. */
  host?: string;
}

export const PAGE_VIEW = 'lumis.portal.monitor.ev.pageview';
const LEAVE_PAGE = 'lumis.portal.monitor.ev.leavepage';
export const CONTENT_VIEW = 'lumis.portal.monitor.ev.contentview';
export const SEARCH = 'lumis.portal.monitor.ev.search';
export const DOWNLOAD = 'lumis.portal.monitor.ev.download';
export const SIGN_IN = 'lumis.portal.monitor.ev.login';
export const FORM_SUBMISSION = 'lumis.portal.monitor.ev.formsubmit';
export const FORM_PROGRESS = 'lumis.portal.monitor.ev.formprogress';

/** The server sees these happen, so a beacon that names one would count what did not. */
export const SERVER_EVENTS = [DOWNLOAD, SIGN_IN, FORM_SUBMISSION];

const ofType = (type: EventField['type'], ids: string): EventField[] =>
  ids
    .trim()
    .split(/\s+/)
    .map((id) => ({ id, type }));

export const BUILT_IN_EVENTS: EventDefinition[] = [
  { id: PAGE_VIEW, name: 'STR_EVENT_PAGE_VIEW', fields: [] },
  { id: LEAVE_PAGE, name: 'STR_EVENT_LEAVE_PAGE', fields: [] },
  { id: CONTENT_VIEW, name: 'STR_EVENT_CONTENT_VIEW', fields: [] },
  {
    id: SEARCH,
    name: 'STR_EVENT_SEARCH',
    fields: [...ofType('string', 'lum_search.query'), ...ofType('long', 'lum_search.results')],
  },
  { id: DOWNLOAD, name: 'STR_EVENT_DOWNLOAD', fields: [] },
  { id: SIGN_IN, name: 'STR_EVENT_SIGN_IN', fields: ofType('keyword', 'lum_login.method') },
  { id: FORM_SUBMISSION, name: 'STR_EVENT_FORM_SUBMISSION', fields: [] },
  { id: FORM_PROGRESS, name: 'STR_EVENT_FORM_PROGRESS', fields: ofType('keyword', 'lum_form.question') },
];

/** The fields that a publisher may report on: they identify no person, and name nothing with restricted access. */
export const OPEN_FIELDS = [
  ...ofType('long', 'lum_event.duration lum_request.mode.id'),
  ...ofType(
    'keyword',
    `lum_event.projectId lum_server.id lum_service.id lum_serviceinterface.id lum_website.id lum_website.name
    lum_client.locale lum_client.device.type lum_client.geoLocation.countryCode lum_client.geoLocation.region
    lum_client.geoLocation.city lum_client.origin.host lum_client.origin.source lum_client.origin.campaign.source
    lum_client.origin.campaign.medium lum_client.origin.campaign.name lum_client.origin.campaign.term
    lum_client.origin.campaign.content lum_webresource.rendered.locale lum_webresource.rendered.type lum_file.type`,
  ),
];

export const NATIVE_FIELDS = [
  ...OPEN_FIELDS,
  ...ofType('datetime', 'lum_event.datetime'),
  ...ofType('url', 'lum_client.url lum_client.origin.url'),
  ...ofType('double', 'lum_client.geoLocation.latitude lum_client.geoLocation.longitude'),
  ...ofType('long', 'lum_file.size'),
  ...ofType(
    'keyword',
    `lum_client.ip lum_client.userAgent.string lum_client.lumisClientId lum_client.httpSessionId
    lum_client.lumisUserSessionId lum_client.lumisLoggedInUserId lum_user.trackId lum_user.id lum_user.login lum_user.name
    lum_webresource.rendered.id lum_webresource.rendered.path lum_page.id lum_page.name lum_page.channel.id
    lum_page.channel.name lum_object.id lum_object.name lum_object.type lum_object.serviceinstance.id
    lum_object.serviceinstance.name lum_object.serviceinstance.channel.id lum_object.serviceinstance.channel.name
    lum_serviceinterfaceinstance.id lum_serviceinterfaceinstance.holder lum_serviceinstance.id lum_serviceinstance.name
    lum_serviceinstance.channel.id lum_serviceinstance.channel.name lum_file.id lum_file.name`,
  ),
];

/** Empty where the field holds no text. */
export function textOf(values: Values, id: string): string {
  const value = values[id];
  return typeof value === 'string' ? value : '';
}

/** By prefix and name, which the code gives. A key that is joined anew would be hashed anew, dozens of times a beacon. */
const fieldIds: Record<string, Record<string, string>> = {};

/** Gives the fields below `prefix` their defaults. What was given stays. */
export function setDefaults(values: Values, prefix: string, defaults: Values | undefined): void {
  fieldIds[prefix] ??= {};
  const ids = fieldIds[prefix];
  for (const name in defaults) {
    const value = defaults[name];
    if (value === undefined || value === null || value === '') continue;
    ids[name] ??= `${prefix}.${name}`;
    const id = ids[name];
    if (values[id] === undefined) values[id] = value;
  }
}

/** Turns `{ 'a.b': 1 }` into `{ a: { b: 1 } }`. */
export function unflatten(values: Values): Values {
  const root: Values = {};
  for (const [id, value] of Object.entries(values)) {
    const path = id.split('.');
    const name = path.pop() ?? '';
    let parent = root;
    for (const key of path) {
      if (!Object.hasOwn(parent, key) || typeof parent[key] !== 'object') parent[key] = {};
      parent = parent[key] as Values;
    }
    parent[name] = value;
  }
  return root;
}
