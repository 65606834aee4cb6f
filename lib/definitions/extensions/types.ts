// The package's public entry: the types of the modules that a service folder names by `scriptPath`.
// Each is the module's default export. It imports only its neighbours, so that any editor can resolve it.
import type { SearchAccess } from './document-types.js';
import type { PortalFile } from './file-types.js';
import type { Monitor, Transaction } from './monitor-types.js';
import type { ContentAccess, JobScheduler, Mailer, Viewer } from './portal-types.js';

export type * from './document-types.js';
export type * from './file-types.js';
export type * from './monitor-types.js';
export type * from './portal-types.js';
export type * from './search-types.js';

export type Value = string | number | boolean | null;

/** Values by field id. Dates are ISO texts. */
export type DataRow = Record<string, Value>;

/** All is done with the viewer's permissions. Only a process action and a job may write, send mail or schedule a job. */
export interface ExtensionContext {
  viewer: Viewer;
  content: ContentAccess;
  mail: Mailer;
  jobs: JobScheduler;
  search: SearchAccess;
  locale: string;
  /** All that the website has. The first is its default. */
  locales: string[];
  serviceInstanceId: string;
  /** The service instance's property bag. */
  properties: Record<string, string[]>;
  localize(key: string): string;
  /** The base folder `shared`, which all servers and all extensions have in common. */
  files: PortalFile;
  /** Begins one occurrence of an event. Bound to a transaction, it is saved only once that has ended too. */
  monitor(eventId: string, transaction?: Transaction): Monitor;
  /** Of the write that the extension runs in, if any. */
  transaction?: Transaction;
}

/** Supplies a source's rows. Portico filters, sorts and pages them as the interface asks. */
export interface DataProvider {
  load(context: ExtensionContext): DataRow[] | Promise<DataRow[]>;
}

/** Changes the rows that a source has read, before any control sees them. */
export interface PostLoadProcessor {
  process(rows: DataRow[], context: ExtensionContext): void | Promise<void>;
}

/** Refines a field's `dataType`. No method is called for an empty value. */
export interface DataType {
  /** Returns the value to store, or throws an error whose message is shown beside the field. */
  parse?(value: NonNullable<Value>): Value;
  format?(value: NonNullable<Value>, locale: string): string;
  /** Returns the text that the value is found by. */
  index?(value: NonNullable<Value>, locale: string): string;
}

export interface ControlContext extends ExtensionContext {
  id: string;
  /** The name that the control's value is submitted under. */
  name: string;
  attributes: Record<string, string>;
  /** From the request, or else from the source's field. */
  value: string;
  escapeHtml(text: string): string;
}

export type RenderValue = Value | undefined | Date | RenderData | RenderValue[];

/** Each key is an element, `$name` an attribute, and `$` the text beside attributes. An array repeats its element. */
export interface RenderData {
  [name: string]: RenderValue;
}

/** A control of your own. The methods are called in this order; a request either renders or runs an action. */
export interface Control {
  init?(context: ControlContext): void;
  /** The controls to put inside it, such as `{ type: 'lum_requiredValueValidator' }`. */
  buildSubControls?(
    context: ControlContext,
  ): { type: string; errorMessage?: string; attributes?: Record<string, string> }[];
  /** Returns the value, given what was submitted under the control's name. */
  loadFromRequest?(submitted: string[], context: ControlContext): string;
  /**
   * Returns the value, given the source's row, or nothing to keep the field's. It is called as the source is read, unless
   * the request gave a value.
   */
  setValueFromSource?(row: DataRow, context: ControlContext): string | number | undefined;
  /** Returns the message for a value that is not valid. */
  serverValidate?(context: ControlContext): string | undefined | Promise<string | undefined>;
  setProcessActionHandlerParameters?(parameters: Record<string, unknown>, context: ControlContext): void;
  /**
   * Returns what the control adds to its `<data>`, for a template to draw. That is always escaped. Or it returns the
   * control's HTML, which is not sanitised: pass values through `escapeHtml`.
   */
  setRenderData?(context: ControlContext): RenderData | string | undefined | Promise<RenderData | string | undefined>;
}

/** A file that the form adds. It is kept only if a field of a stored row takes its id. */
export interface Upload {
  controlId: string;
  id: string;
  name: string;
  /** The media type, by its bytes. */
  type: string;
  size: number;
  /** The validated values of its sub-controls. */
  parameters: Record<string, unknown>;
  open(): Promise<ReadableStream<Uint8Array>>;
}

export interface ActionContext extends ExtensionContext {
  /** The validated values by field id. Changes reach the actions that follow. */
  parameters: Record<string, unknown>;
  /** The rows that the action is for, or those that an earlier action added. */
  itemIds: string[];
  uploads: Upload[];
  user?: { id: string; login: string; name: string };
  /** Undoes every action of the request, and shows the message: beside an input if one is named. */
  refuse(message: string, input?: string): never;
}

export interface ProcessAction {
  /** May return a message for the person who submitted the form. */
  run(context: ActionContext): string | void | Promise<string | void>;
}

export interface JobContext extends ExtensionContext {
  /** What it was scheduled with. */
  input: unknown;
}

/** Named by `<service><jobs><job>`. If it throws it runs again later, from its beginning, and what it had written stays. */
export interface Job {
  run(context: JobContext): void | Promise<void>;
}

/** Something that can have a friendly path: a channel, a page, or a page showing one item. */
export interface WebResource {
  type: 'channel' | 'page' | 'content';
  id: string;
  locale: string;
  title: string;
  /** The slug if there is one, otherwise the title. */
  urlTitle: string;
  /** An item's publication date, in the website's time zone and padded with zeros. */
  date?: { year: string; month: string; day: string };
  /** An item's values, except long texts. */
  fields?: DataRow;
  /** The path of the nearest ancestor that has one, without the locale's prefix. */
  ancestralPath: string | null;
  /** The ids that name it, such as `lumPageId`, and the parameters of a link to it. */
  parameters: Record<string, string[]>;
  properties: Record<string, string[]>;
}

export interface UrlResolver {
  /**
   * @param currentPath what the previous resolver of the pipeline returned; empty for the first
   * @returns a path that begins with a slash, or an empty string for no friendly path
   */
  resolveFriendlyPath(resource: WebResource, currentPath: string): string;
}

/** Portico's own resolver. A subclass takes its place. Its methods must give the same answer each time that they are asked. */
export declare class GenericURLResolver implements UrlResolver {
  /** @param pattern by default, those of the resource's property `lumis.portal.url.IURLResolver.pattern` */
  constructor(pattern?: string);
  resolveFriendlyPath(resource: WebResource, currentPath: string): string;
  /** The value of a pattern's variable. Undefined for a name that is none. */
  protected resolveVariable(name: string, resource: WebResource, currentPath: string): unknown;
  /** Keeps the slashes in a variable's value from being replaced. */
  protected encodeSlashes(value: string): string;
  /** What any other slash in a value becomes: a hyphen. */
  protected getSlashReplacementString(): string;
  /** Whether `paramsPath` shows a parameter. It shows no ids, and none of Portico's own, such as `lumPageId`. */
  protected isParameterVisible(name: string, values: string[]): boolean;
  /** Gives a whole path its form: lower-case ASCII words, with hyphens between them. */
  protected normalize(value: string): string;
}

/** Chooses the cache policy of a URL. Named by the property `lumis.portal.page.cache.IPageCacheQueueResolver`. */
export interface CacheQueueResolver {
  /** Returns the id of a policy, or nothing to leave the choice to `lumis.portal.page.cache.queueId`. */
  getQueueId(shown: CachedResource): string | undefined;
}

export interface CachedResource {
  path: string;
  locale: string;
  pageId: string;
  itemId?: string;
  /** The page's, with those that it inherits. */
  properties: Record<string, string[]>;
}

/** A response that asks the browser for the next step of a handshake. */
export interface HandshakeChallenge {
  /** 401 by default. */
  status?: number;
  headers: Record<string, string>;
  /** Given to `doAuthentication` with the next request. The browser can neither read nor change it. */
  note?: string;
}

/** Signs people in over several requests, before they would see a login page. Named by PORTICO_HANDSHAKE. */
export interface HandshakeAuthenticator<User = { login: string }> {
  /** Unless false, it is not tried again in a browser session in which it has succeeded or failed. A function decides for each request. */
  oncePerSession?: boolean | ((request: Request) => boolean);
  requestAuthentication(request: Request): HandshakeChallenge | Promise<HandshakeChallenge>;
  /** Called for the request after a challenge. Returns the user, a further challenge, or nothing if it has failed. */
  doAuthentication(request: Request, note: string | undefined): HandshakeStep<User> | Promise<HandshakeStep<User>>;
}

export type HandshakeStep<User> =
  { user: User; headers?: Record<string, string> } | { challenge: HandshakeChallenge } | undefined;
