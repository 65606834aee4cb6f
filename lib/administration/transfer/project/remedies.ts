// What replaces a piece of Java, by the role that it has.
import type { Remedy } from './findings';

export interface Role extends Remedy {
  name: string;
  /** Of the element or attribute that names such a class. */
  namedBy?: RegExp;
  /** Of the types that such a class extends or implements, and of its annotations. */
  types?: RegExp;
  /** Such a class does nothing unless a definition names it. */
  needsNaming?: boolean;
}

const EXTENSIONS = 'docs/extensions.md';

/** The first that fits decides. */
const ROLES: Role[] = [
  {
    name: 'post-load processor',
    needsNaming: true,
    namedBy: /postLoadProcessor/i,
    types: /PostLoadProcessor$/,
    advice: 'Write a PostLoadProcessor, and name it with scriptPath.',
    manual: EXTENSIONS,
  },
  {
    name: 'process action',
    needsNaming: true,
    namedBy: /^processAction\b/i,
    types: /ProcessAction(Handler)?$/,
    advice:
      'Write a ProcessAction, and name it with scriptPath. Saving a row and sending the form by mail need only a type.',
    manual: EXTENSIONS,
  },
  {
    name: 'search indexer',
    namedBy: /bigData|persister|indexer|searchContentFiller/i,
    types: /Persister$|Indexer$|SearchContentFiller$|DocumentDataFiller$/,
    advice: 'Write a BigDataPersister, and name it with scriptPath on <bigData>.',
    manual: 'docs/search.md#in-a-service',
  },
  {
    name: 'data provider',
    needsNaming: true,
    namedBy: /dataProvider|^source\b/i,
    types: /DataProvider$|^(I|Base|Table|Tabular|ContentTable)?Source$/,
    advice:
      'Write a DataProvider, and name it with scriptPath. For a table of another database, a <connectionId> is enough.',
    manual: EXTENSIONS,
  },
  {
    name: 'control',
    namedBy: /^(control|lum_\w+)\b/i,
    types: /Control$|Validator$/,
    advice: 'Write a Control, and name it with scriptPath.',
    manual: 'docs/controls.md',
  },
  {
    name: 'data type',
    namedBy: /^field\b|dataType|converter/i,
    types: /DataType$|Converter$|SourceField$/,
    advice: 'Write a DataType, and name it with scriptPath on the field.',
    manual: EXTENSIONS,
  },
  {
    name: 'URL resolver',
    namedBy: /urlResolver/i,
    types: /URLResolver$/i,
    advice: 'Set a URL pattern or, if that is not enough, write a UrlResolver.',
    manual: 'docs/urls.md#patterns',
  },
  {
    name: 'scheduled task',
    namedBy: /clock|schedule|^job\b/i,
    types: /Clock$|^Job$|^Scheduled$|^TimerTask$|QueueProcessor$/,
    advice: 'Write a Job, and declare it in the service with its schedule.',
    manual: 'docs/extensions.md#jobs',
  },
  {
    name: 'observer of events',
    namedBy: /observer/i,
    types: /Observer$|EventFilter$/,
    advice: 'Have a webhook call your program when content changes, or add a ProcessAction to the form.',
    manual: 'docs/studio.md#webhooks',
  },
  {
    name: 'way of signing in',
    namedBy: /authenticat/i,
    types: /Authenticator$|LoginModule$/,
    advice: 'Use OpenID Connect, LDAP or a handshake, which are settings.',
    manual: 'docs/access.md#signing-in',
  },
  {
    name: 'kind of group',
    namedBy: /membership|groupType/i,
    types: /MembershipProvider$/,
    advice: 'Map groups from your directory, or keep their members over the API.',
    manual: 'docs/access.md#groups',
  },
  {
    name: 'provider of monitored values',
    types: /MonitorValuesProvider$/,
    advice: 'Pass a function to the addValues of a Monitor.',
    manual: 'docs/monitoring.md#monitors',
  },
  {
    name: 'filter of pages or requests',
    namedBy: /^filter-class|htmlProcessor|pageProcessor/i,
    types: /^(Web|Http)?Filter$|HTMLProcessor$|PageProcessor$/i,
    advice:
      'Add markup with a snippet or in the layout file. Use redirects and page links for addresses, and your proxy for headers.',
    manual: 'docs/snippets.md',
  },
  {
    name: 'web endpoint',
    namedBy: /servlet|^rest|controller/i,
    types: /Servlet$|^Path$|Controller$|^RequestMapping$/,
    advice:
      'To read, use lumgetdata on a source with a DataProvider. To write, use a form with a ProcessAction, or the API.',
    manual: 'docs/services.md#lumgetdata',
  },
  {
    name: 'interface',
    needsNaming: true,
    namedBy: /^(interface|restInterface)\b/i,
    types: /ServiceInterface(Menu)?$|(Doui|Content|Styled)\w*Interface$|^(Doui|Content)Context$/,
    advice: 'Give the interface a lum_… type and a style, and move the logic into a DataProvider or a ProcessAction.',
    manual: 'docs/services.md#interfaces',
  },
  {
    name: 'service',
    needsNaming: true,
    namedBy: /^service\b/i,
    types: /^(I|Generic|Doui|Content)Service$/,
    advice: 'Most services need no class. Move what this one does into a ProcessAction or a Job.',
    manual: 'docs/services.md',
  },
];

export const STYLE_CALL: Role = {
  name: 'function for styles',
  advice: 'Work the value out in the style itself, or add it to the rows with a PostLoadProcessor.',
  manual: 'docs/styles.md#isolation',
};

export const OTHER_CODE: Role = {
  name: '',
  advice: 'Portico has no counterpart for this. If the site needs what it does, move that into an extension.',
  manual: EXTENSIONS,
};

/** @param naming an element's name, and after a space that of its attribute or of the element around it */
export const roleNamedBy = (naming: string): Role | undefined => ROLES.find(({ namedBy }) => namedBy?.test(naming));

export const roleOfTypes = (names: string[]): Role | undefined =>
  ROLES.find(({ types }) => names.some((name) => types?.test(name)));

const LIBRARIES: [imported: RegExp, what: string, remedy: Remedy][] = [
  [/^lumis\.portal\.(filesystem|file)\./, 'files', { advice: 'context.files', manual: 'docs/files.md' }],
  [/^lumis\.portal\.monitor\./, 'monitoring', { advice: 'context.monitor', manual: 'docs/monitoring.md#monitors' }],
  [/sendmail|^(javax|jakarta)\.mail\./i, 'mail', { advice: 'context.mail', manual: 'docs/extensions.md#mail' }],
  [/^lumis\.portal\.(bigdata|search)\./, 'searching', { advice: 'context.search', manual: EXTENSIONS }],
  [/^lumis\.portal\.(user|group)\./, 'users and groups', { advice: 'context.viewer', manual: EXTENSIONS }],
  [
    /^(java\.sql|org\.hibernate|(javax|jakarta)\.persistence|lumis\.portal\.dao|lumis\.util\.query)\./,
    'SQL',
    { advice: 'context.content, or a source with a <connectionId>', manual: 'docs/extensions.md#content' },
  ],
];

/** For what a class calls, beside what it is. */
export function remediesOfImports(imports: string[]): Remedy[] {
  return LIBRARIES.filter(([pattern]) => imports.some((name) => pattern.test(name))).map(([, what, remedy]) => ({
    ...remedy,
    advice: `For ${what}, use ${remedy.advice}.`,
  }));
}
