import { fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import { recordRead } from '@/lib/base/platform';
import { ITEM_PARAMETER, toQuery } from '@/lib/base/routing';
import {
  originalOf,
  readRows,
  rowsLocale,
  WRITABLE_META_DATA,
  type SourceContext,
  type SourceRows,
} from '@/lib/features/sources';
import { destinationOf, detailsPageId, hrefOf, linksTo } from '@/lib/model/urls';
import { askedOrder } from './list-order';
import type { Loaded } from './loaded-rows';
import { navigationRows } from './navigation-sources';
import { presentRows, type Presented } from './present-rows';
import type { InterfaceRequest } from './request';
import { searchRows } from './search-source';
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
    return (this.loading ??= this.read().then((loaded) => {
      for (const observer of this.observers) observer(loaded);
      return (this.loaded = loaded);
    }));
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
    const isOneItem = source === context.sources[0] && ['details', 'edit', 'add'].includes(request.definition.kind);
    return isOneItem ? this.readItem() : this.readList();
  }

  private async readItem(): Promise<Loaded> {
    const { request, context } = this;
    const source = this.withFormFields();
    const { kind, isAdministration } = request.definition;
    const id = kind === 'add' ? undefined : itemIdOf(request, source);
    const read = async (locale: string): Promise<Presented> =>
      this.present(
        id
          ? await readRows({ ...context, locale }, source, { id, limit: 1 })
          : { rows: [], fields: source.fields, total: 0 },
      );
    const own = await read(context.locale);
    const version = own.rows[0]?.version;
    const translates =
      id && kind === 'edit' && isAdministration && (version === undefined || context.locale !== context.defaultLocale);
    const other = translates ? await originalOf(context, source, id) : undefined;
    if (!other || (version && other.locale !== context.defaultLocale)) return { ...own, version };

    const [original] = (await read(other.locale)).rows;
    if (version || !original) return { ...own, version, original };
    // An address and dates belong to one locale.
    const data = { ...original.data, slug: null, publishStartDate: null, publishEndDate: null };
    return { ...own, rows: [{ ...original, data }], version: 0, original };
  }

  private async readList(): Promise<Loaded> {
    const { definition: source, request, context } = this;
    const { kind } = request.definition;
    const maxRows = source.maxRows ?? DEFAULT_MAX_ROWS[kind === 'adminList' ? kind : 'other'];
    const limit = maxRows > 0 ? maxRows : undefined;
    const offset = source === context.sources[0] ? (request.pageNumber - 1) * (limit ?? 0) : 0;
    // Plain rows show no state, and content shows it even where the list does not ask.
    const stateFields = source.isContent ? ['workflowState', 'lastModifiedDate'] : ['createdDate'];
    const added = kind === 'adminList' && source.storage === 'portal' ? stateFields : [];
    const fields = [
      ...source.fields.filter(({ id }) => !added.includes(id)),
      ...source.allFields
        .filter(({ id }) => added.includes(id))
        .map((field) => ({
          ...field,
          display: true,
          pattern: field.type.comparesAs === 'dateTime' ? 'yyyy-MM-dd HH:mm' : undefined,
        })),
    ];
    const orderBy = (kind === 'adminList' && askedOrder(request.parameters, fields)) || source.orderBy;
    const result = await readRows(
      context,
      { ...source, fields, orderBy },
      { offset, limit, wantsTotal: kind !== 'quickList' && this.isPaged() },
    );
    const loaded = await this.present(result, offset === 0 && kind !== 'adminList' ? (limit ?? Infinity) : undefined);
    await this.link(loaded.rows, result);
    return { ...loaded, limit };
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
    // Only a stored row has the names of what it points at.
    const labels = Object.fromEntries(result.fields.filter(({ lookup }) => lookup).map(({ id }) => [id, '']));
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

  private async link(rows: Row[], read: SourceRows): Promise<void> {
    const {
      definition: source,
      request: { page, instance, locale },
    } = this;
    const linkField = fieldWithRole(source, 'isLink');
    if (linkField) return rows.forEach((row) => (row.href = row.values[linkField.id] || undefined));
    if (!page || rows.length === 0) return;
    if (source.storage === 'portal') {
      const links = new Map<string, string>();
      for (const inLocale of new Set(read.rows.map((row) => row.locale ?? locale))) {
        const ids = read.rows.filter((row) => row.locale === inLocale).map(({ id }) => id);
        for (const [id, href] of await linksTo(page, ids, inLocale)) links.set(id, href);
      }
      // Without a details page, the row of a library leads to its file.
      const fileId = fieldWithRole(source, 'isPrimaryFile')?.id ?? '';
      return rows.forEach((row) => (row.href = links.get(row.id) ?? row.files?.[fileId]?.[0]?.url));
    }
    // Rows that the portal does not store have no paths, so their details page takes a parameter.
    recordRead('detailsPage', instance.id);
    const pageId = await detailsPageId(page, instance.id);
    const destination = pageId && (await destinationOf(page, 'page', pageId, locale));
    if (destination)
      for (const row of rows)
        row.href = hrefOf(page, destination.canonical) + toQuery(new URLSearchParams({ [ITEM_PARAMETER]: row.id }));
  }
}

export function itemIdOf(
  { page, instance, parameters, definition }: Pick<InterfaceRequest, 'page' | 'instance' | 'parameters' | 'definition'>,
  source: SourceDefinition,
): string | undefined {
  const item = page?.destination?.item;
  if (item?.serviceInstanceId === instance.id) return item.id;
  return page && source.storage === 'portal' && definition.kind === 'details'
    ? undefined
    : (parameters.get(ITEM_PARAMETER) ?? undefined);
}
