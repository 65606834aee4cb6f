// What an extension can ask of the portal. A refusal is an error with the `code` and `statusCode` that REST would answer.

export type ViewerPermission =
  | 'VIEW'
  | 'VIEW_SERVICE_INSTANCE'
  | 'EDIT_SERVICE_INSTANCE_CONTENT'
  | 'PUBLISH_SERVICE_INSTANCE_CONTENT'
  | 'MANAGE_SERVICE_INSTANCE'
  | 'MANAGE_SERVICE_INSTANCE_SECURITY'
  | 'MANAGE_CHANNEL'
  | 'MANAGE_STYLES'
  | 'MANAGE_PORTAL';

/** Whom the extension runs for. */
export interface Viewer {
  /** Absent for a guest, and in a job that repeats. */
  readonly user: { id: string; login: string; name: string } | undefined;
  /** Of all their groups, however deeply nested, "All users" included. */
  readonly groupIds: string[];
  groups(): Promise<{ id: string; name: string }[]>;
  email(): Promise<string | undefined>;
  /** @param targetId a channel, a page or a service instance; by default, the extension's own instance */
  can(permission: ViewerPermission, targetId?: string): boolean;
}

/** An item, as `GET /contents/{id}` answers. */
export interface ContentItem {
  id: string;
  serviceInstanceId: string;
  locale: string;
  version: number;
  publishedVersion: number | null;
  state: string;
  workflowState: string;
  url: string | null;
  slug: string | null;
  publishStartDate: string | null;
  publishEndDate: string | null;
  savedAt: string;
  fields: Record<string, unknown>;
}

/** Null stands for an empty field. Undefined matches no item, so that a guest's missing id finds nobody's. */
export type FilterValue = string | number | boolean | Date | null | undefined;

export interface Comparisons extends Partial<Record<'eq' | 'ne' | 'gt' | 'gte' | 'lt' | 'lte', FilterValue>> {
  /** In any letter case, with or without accents. */
  contains?: string;
  in?: FilterValue[];
}

export interface ContentPlace {
  /** By default, the extension's own. */
  serviceInstanceId?: string;
  /** By default, the first that the portal stores. */
  sourceId?: string;
  /** By default the context's or, where there is no such locale, the website's first. */
  locale?: string;
}

export interface ContentQuery extends ContentPlace {
  /** By field id. All must hold. */
  filter?: Record<string, FilterValue | Comparisons>;
  /** Field ids, with a minus for descending. By default, the newest first. */
  sort?: string | string[];
  offset?: number;
  /** 50 by default, and 1,000 at most. */
  limit?: number;
  /** Gives the latest version of what the viewer may edit, published or not. */
  drafts?: boolean;
}

export interface ContentEdit {
  /** Content is saved as a draft without it. False with no fields withdraws an item. */
  publish?: boolean;
  /** A step of the workflow, in place of `publish`. */
  transition?: string;
  comment?: string;
  slug?: string | null;
  publishStartDate?: string | Date | null;
  publishEndDate?: string | Date | null;
  /** The groups and users who alone may see it. */
  publishToPrincipals?: string[];
}

type Fields = Record<string, unknown>;

export interface ContentAccess {
  /** Those of a service in this website that the viewer may see. */
  instances(serviceId: string): { id: string; name: string }[];
  list(query?: ContentQuery): Promise<{ total: number; items: ContentItem[] }>;
  /** Undefined if there is none that the viewer may see. */
  get(id: string, options?: Pick<ContentQuery, 'locale' | 'drafts'>): Promise<ContentItem | undefined>;
  add(fields: Fields, options?: ContentPlace & ContentEdit): Promise<ContentItem>;
  /** Merges the fields into the latest version. With a `version`, it is refused if that is no longer the latest. */
  update(
    id: string,
    fields: Fields,
    options?: ContentEdit & { locale?: string; version?: number },
  ): Promise<ContentItem>;
  translate(id: string, locale: string, fields: Fields, options?: ContentEdit): Promise<ContentItem>;
  /** The steps of the workflow that the viewer can take with it. */
  transitions(id: string, options?: { locale?: string }): Promise<{ id: string; name: string }[]>;
  /** Moves it to the trash, in all its locales. */
  delete(id: string): Promise<void>;
  /** From 1 to 25. */
  getPopularity(id: string): Promise<number>;
  /** It stays until it is set again. Null leaves it to the nightly run again. */
  setPopularity(id: string, popularity: number | null): Promise<void>;
}

export interface Mailer {
  /** False without a mail server, when `send` is refused. */
  readonly isAvailable: boolean;
  /** Queues plain text, from the portal's own sender. */
  send(mail: { to: string | string[]; replyTo?: string; subject: string; text: string }): Promise<void>;
}

export interface JobOptions {
  /** JSON, which the job gets as `context.input`. */
  input?: unknown;
  /** By default, at once. */
  runAt?: string | Date;
  /** Replaces the service instance's waiting job with the same key. */
  key?: string;
}

export interface JobScheduler {
  /** @param scriptPath as a `<job>` of the service has it */
  schedule(scriptPath: string, options?: JobOptions): Promise<void>;
  /** A job that has begun goes on. */
  cancel(key: string): Promise<void>;
}
