import { recordRead } from '@/lib/base/platform';
import { ITEM_PARAMETER, toQuery } from '@/lib/base/routing';
import { fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';
import {
  originalOf,
  readRows,
  rowsLocale,
  type SourceContext,
  type SourceRows,
  WRITABLE_META_DATA,
} from '@/lib/features/sources';
import { findPrimaryItem, translationStarts } from '@/lib/model/content';
import { destinationOf, detailsPageId, hrefOf, linksTo } from '@/lib/model/urls';
import { requestedOrder } from './list-order';
import type { Loaded } from './loaded-rows';
import { navigationRows } from './navigation-sources';
import { linkFrontRow, markPageRows, readPageTree } from './page-tree-rows';
import { type Presented, presentRows } from './present-rows';
import type { InterfaceRequest } from './request';
import { searchRows } from './search-source';
import { sharedList } from './shared-list';
import type { Row } from './views';

const DEFAULT_MAX_ROWS = { adminList: 25, other: 10 };

/** A source of the interface being run. It is read at most once, and then tells the controls that are bound to it. */
export class Source {
  private readonly observers: ((loaded: Loaded) => void)[] = [];
  private loading?: Promise<Loaded>;
  loaded?: Loaded;

  constructor(
    readonly definition: SourceDefinition,
    private readonly request: InterfaceRequest,
    private readonly context: SourceContext,
    /** Counting the rows costs a query, which only a pagination control needs. */
    private readonly isPaged: () => boolean,
  ) {}

  observe(observer: (loaded: Loaded) => void): void {
    this.observers.push(observer);
  }

  load(): Promise<Loaded> {
    this.loading ??= this.readAndNotify();
    return this.loading;
  }

  private async readAndNotify(): Promise<Loaded> {
    const loaded = await this.read();
    for (const observer of this.observers) observer(loaded);
    this.loaded = loaded;
    return loaded;
  }

  /** The admin's forms also show what Portico adds to an item, whichever fields the interface lists. */
  withFormFields(): SourceDefinition {
    const { definition: source, request } = this;
    if (request.definition.kind !== 'edit' || !request.definition.isAdministration) return source;
    const added = source.allFields.filter(
      ({ id, isAdded, origin }) => isAdded ?? (origin === 'implicit' && WRITABLE_META_DATA.includes(id)),
    );
    return {
      ...source,
      fields: [...source.fields, ...added.filter(({ id }) => !source.fields.some((field) => field.id === id))],
    };
  }

  private async read(): Promise<Loaded> {
    const { definition: source, request, context } = this;
    if (source.storage === 'search') return searchRows(request, source.maxRows);
    const navigation = await navigationRows(source.storage, request, context);
    if (navigation) return { rows: navigation, fields: [], total: navigation.length };
    const tree = await readPageTree(request, context, source);
    if (tree) return this.presentTree(tree);
    const isOneItem = source === context.sources[0] && ['details', 'edit', 'add'].includes(request.definition.kind);
    if (isOneItem) return this.readItem();
    return this.hasPages() ? this.readList() : sharedList(request, context, source, () => this.readList());
  }

  private hasPages(): boolean {
    return this.request.definition.kind !== 'quickList' && this.isPaged();
  }

  private async presentTree(tree: SourceRows): Promise<Loaded> {
    const loaded = await this.present(tree);
    await this.attachLinks(loaded.rows, tree);
    await linkFrontRow(this.request, loaded.rows);
    await markPageRows(this.request, this.definition, loaded.rows);
    return loaded;
  }

  private async readItem(): Promise<Loaded> {
    const { request, context } = this;
    const source = request.definition.kind === 'details' ? withRelatedItems(this.definition) : this.withFormFields();
    const { kind, isAdministration } = request.definition;
    const trial = kind === 'details' ? request.page?.trialItem : undefined;
    if (trial?.serviceInstanceId === request.instance.id && trial.sourceId === source.id) {
      const row = { id: trial.id, values: trial.values, labels: blankLabels(source.fields) };
      return presentRows(request, context, source, { rows: [row], fields: source.fields, total: 1 });
    }
    const id = kind === 'add' ? undefined : (itemIdOf(request, source) ?? (await this.primaryId()));
    const readIn = async (locale: string): Promise<Presented> => {
      if (!id) return this.present({ rows: [], fields: source.fields, total: 0 });
      const result = await readRows({ ...context, locale }, source, { id, limit: 1 });
      return this.present(result);
    };
    const current = await readIn(context.locale);
    const version = current.rows[0]?.version;
    const isAdminEdit = kind === 'edit' && isAdministration;
    const isTranslation = version === undefined || context.locale !== context.defaultLocale;
    const other = id && isAdminEdit && isTranslation ? await originalOf(context, source, id) : undefined;
    if (!other || (version && other.locale !== context.defaultLocale)) return { ...current, version };

    const inOtherLocale = await readIn(other.locale);
    const [original] = inOtherLocale.rows;
    if (version || !original) return { ...current, version, original };
    const starts = await translationStarts(context.db, [other], other.locale);
    const start = starts.get(other.id);
    // A new translation starts as a copy, without the address, which belongs to one locale.
    const data = {
      ...original.data,
      slug: null,
      publishStartDate: start?.publishStartDate?.toISOString() ?? null,
      publishEndDate: start?.publishEndDate?.toISOString() ?? null,
      publishToPrincipals: start?.audience.join() ?? null,
    };
    return { ...current, rows: [{ ...original, data }], version: 0, original };
  }

  /** The page's address gives one details interface its item. Any other shows its primary content. */
  private async primaryId(): Promise<string | undefined> {
    const { definition: source, request, context } = this;
    const isOnPage = request.page && request.definition.kind === 'details';
    if (!isOnPage || source.storage !== 'portal' || !source.metaData.includes('primaryContent')) return undefined;
    const primary = await findPrimaryItem(context.db, { ...context, sourceId: source.id });
    return primary?.id;
  }

  private async readList(): Promise<Loaded> {
    const { definition: source, request, context } = this;
    const { kind } = request.definition;
    const maxRows = source.maxRows ?? DEFAULT_MAX_ROWS[kind === 'adminList' ? kind : 'other'];
    const limit = maxRows > 0 ? maxRows : undefined;
    const offset = source === context.sources[0] ? (request.pageNumber - 1) * (limit ?? 0) : 0;
    const fields = this.listFields();
    const orderBy = (kind === 'adminList' && requestedOrder(request.parameters, fields)) || source.orderBy;
    const result = await readRows(
      context,
      { ...source, fields, orderBy },
      { offset, limit, wantsTotal: this.hasPages() },
    );
    const showsNewItems = offset === 0 && kind !== 'adminList';
    const loaded = await this.present(result, showsNewItems ? (limit ?? Infinity) : undefined);
    await this.attachLinks(loaded.rows, result);
    return { ...loaded, limit };
  }

  /** An admin list ends with the state and date of content, or the date of plain rows, even where it does not list them. */
  private listFields(): FieldDefinition[] {
    const { definition: source, request } = this;
    const stateIds = source.isContent ? ['workflowState', 'lastModifiedDate'] : ['createdDate'];
    const addedIds = request.definition.kind === 'adminList' && source.storage === 'portal' ? stateIds : [];
    const added = source.allFields
      .filter(({ id }) => addedIds.includes(id))
      .map((field) => ({
        ...field,
        display: true,
        pattern: field.type.comparesAs === 'dateTime' ? 'yyyy-MM-dd HH:mm' : undefined,
      }));
    return [...source.fields.filter(({ id }) => !addedIds.includes(id)), ...added];
  }

  /**
   * With what the publisher is typing laid over the rows.
   * @param room how many rows fit, where an item that is being added is shown at the top
   */
  private present(result: SourceRows, room?: number): Promise<Presented> {
    const { definition: source, request, context } = this;
    const typing = (request.page?.typing ?? []).filter(
      ({ serviceInstanceId, sourceId, locale }) =>
        serviceInstanceId === request.instance.id && sourceId === source.id && locale === rowsLocale(context, source),
    );
    const labels = blankLabels(result.fields);
    const added = room
      ? typing.filter(({ contentId }) => !contentId).map(({ fields }) => ({ id: 'new', values: fields, labels }))
      : [];
    const changed = result.rows.map((row) => ({
      ...row,
      values: { ...row.values, ...typing.find(({ contentId }) => contentId === row.id)?.fields },
    }));
    const rows = added.length > 0 ? [...added, ...changed].slice(0, room) : changed;
    return presentRows(request, context, source, { ...result, rows });
  }

  private async attachLinks(rows: Row[], read: SourceRows): Promise<void> {
    const source = this.definition;
    const { page, instance, locale } = this.request;
    const linkField = fieldWithRole(source, 'isLink');
    if (linkField) {
      for (const row of rows) row.href = row.values[linkField.id] || undefined;
      // A page is a link only while it has one.
      if (!source.isPageTree) return;
    }
    if (!page || rows.length === 0) return;
    if (source.storage === 'portal') {
      const links = new Map<string, string>();
      for (const inLocale of new Set(read.rows.map((row) => row.locale ?? locale))) {
        const ids = read.rows.filter((row) => row.locale === inLocale).map(({ id }) => id);
        const linksInLocale = await linksTo(page, ids, inLocale);
        for (const [id, href] of linksInLocale) links.set(id, href);
      }
      // Without a details page, the row of a library leads to its file.
      const fileId = fieldWithRole(source, 'isPrimaryFile')?.id ?? '';
      for (const row of rows) row.href ??= links.get(row.id) ?? row.files?.[fileId]?.[0]?.url;
      return;
    }
    // Rows that the portal does not store have no paths, so their details page takes a parameter.
    recordRead('detailsPage', instance.id);
    const pageId = await detailsPageId(page, instance.id);
    const destination = pageId && (await destinationOf(page, 'page', pageId, locale));
    if (destination) {
      for (const row of rows) {
        row.href = hrefOf(page, destination.canonical) + toQuery(new URLSearchParams({ [ITEM_PARAMETER]: row.id }));
      }
    }
  }
}

/** In LumisXP they are no field, so no details interface from there lists them. */
function withRelatedItems(source: SourceDefinition): SourceDefinition {
  const isRead = ({ id }: FieldDefinition): boolean => source.fields.some((field) => field.id === id);
  const unread = source.allFields.filter((field) => field.type.listsItems === 'related' && !isRead(field));
  return unread.length > 0 ? { ...source, fields: [...source.fields, ...unread] } : source;
}

/** Only a stored row has the names of what it points at. */
function blankLabels(fields: FieldDefinition[]): Record<string, string> {
  return Object.fromEntries(fields.filter(({ lookup }) => lookup).map(({ id }) => [id, '']));
}

export function itemIdOf(
  { page, instance, parameters, definition }: Pick<InterfaceRequest, 'page' | 'instance' | 'parameters' | 'definition'>,
  source: SourceDefinition,
): string | undefined {
  const item = page?.destination?.item;
  if (item?.serviceInstanceId === instance.id) return item.id;
  // On a page, a stored item is reached only through its own path.
  if (page && source.storage === 'portal' && definition.kind === 'details') return undefined;
  return parameters.get(ITEM_PARAMETER) ?? undefined;
}
