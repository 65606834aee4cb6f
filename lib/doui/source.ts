import { fieldWithRole, type FieldDefinition, type SourceDefinition } from '@/lib/definitions';
import { recordRead } from '@/lib/platform';
import { ITEM_PARAMETER, toQuery } from '@/lib/routing';
import { formatValue, readRows, rowsLocale, type SourceContext, type SourceRow, type SourceRows } from '@/lib/sources';
import { destinationOf, detailsPageId, hrefOf, linksTo } from '@/lib/urls';
import { navigationRows } from './navigation-sources';
import type { InterfaceRequest } from './request';
import { attachFiles } from './row-files';
import type { Row } from './views';

const DEFAULT_MAX_ROWS = { adminList: 25, other: 10 };

export interface Loaded {
  rows: Row[];
  fields: FieldDefinition[];
  total: number;
  limit?: number;
  /** Of the one item that a details or edit interface shows. */
  version?: number;
}

/** A source of the interface being run. It is read at most once, and then tells the controls that are bound to it. */
export class Source {
  private readonly observers: ((loaded: Loaded) => void)[] = [];
  private loading?: Promise<Loaded>;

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
      return loaded;
    }));
  }

  private async read(): Promise<Loaded> {
    const { definition: source, request, context } = this;
    const { kind } = request.definition;
    const navigation = await navigationRows(source.storage, request, context);
    if (navigation) return { rows: navigation, fields: [], total: navigation.length };

    const isDefault = source === context.sources[0];
    if (isDefault && (kind === 'details' || kind === 'edit' || kind === 'add')) {
      const id = kind === 'add' ? undefined : itemIdOf(request, source);
      const result = id
        ? await readRows(context, source, { id, limit: 1 })
        : { rows: [], fields: source.fields, total: 0 };
      return { ...(await this.present(result)), version: result.rows[0]?.version };
    }
    const maxRows = source.maxRows ?? DEFAULT_MAX_ROWS[kind === 'adminList' ? kind : 'other'];
    const limit = maxRows > 0 ? maxRows : undefined;
    const offset = isDefault ? (request.pageNumber - 1) * (limit ?? 0) : 0;
    // Plain rows show no state, and content shows it even where the list does not ask.
    const added =
      kind === 'adminList' && source.storage === 'portal'
        ? source.isContent
          ? ['workflowState', 'lastModifiedDate']
          : ['createdDate']
        : [];
    const fields = [
      ...source.fields.filter(({ id }) => !added.includes(id)),
      ...source.allFields.filter(({ id }) => added.includes(id)).map((field) => ({ ...field, display: true })),
    ];
    const loaded = await this.present(
      await readRows(
        context,
        { ...source, fields },
        { offset, limit, wantsTotal: kind !== 'quickList' && this.isPaged() },
      ),
    );
    await this.link(loaded.rows);
    return { ...loaded, limit };
  }

  private async present({ rows, fields, total }: SourceRows): Promise<Loaded> {
    const { context, definition, request } = this;
    const dateField = definition.allFields.find(({ id }) => id === 'publishStartDate');
    const showsDate = dateField && definition.metaData.includes(dateField.id) && request.definition.kind !== 'other';
    const textOf = (field: FieldDefinition, { values, labels }: SourceRow): string => {
      const value = values[field.id] ?? null;
      if (Object.hasOwn(labels, field.id)) return String(labels[field.id] ?? '');
      const chosen =
        field.options.length > 0
          ? String(value)
              .split(',')
              .map((each) => field.options.find((option) => option.value === each))
          : [];
      const isChoice = chosen.length > 0 && chosen.every(Boolean) && field.dataType !== 'html';
      return isChoice
        ? chosen.map((option) => context.localize(option?.text ?? '')).join(', ')
        : formatValue(field, value, context);
    };
    const loaded = {
      total,
      fields: fields.map((field) => ({ ...field, name: context.localize(field.name) })),
      rows: rows.map((row) => ({
        id: row.id,
        data: row.values,
        values: Object.fromEntries(fields.map((field) => [field.id, textOf(field, row)])),
        published:
          showsDate && row.publishedAt
            ? {
                iso: row.publishedAt,
                text: formatValue({ ...dateField, dataType: 'date' }, dayOf(row.publishedAt, context), context),
              }
            : undefined,
      })),
    };
    if (definition.storage === 'portal') await attachFiles(context, fields, loaded.rows);
    return loaded;
  }

  private async link(rows: Row[]): Promise<void> {
    const {
      definition: source,
      request: { page, instance, locale, db },
    } = this;
    const linkField = fieldWithRole(source, 'isLink');
    if (linkField) return rows.forEach((row) => (row.href = row.values[linkField.id] || undefined));
    if (!page || rows.length === 0) return;
    if (source.storage === 'portal') {
      const links = await linksTo(
        page,
        rows.map(({ id }) => id),
        rowsLocale(this.context, source),
      );
      // Without a details page, the row of a library leads to its file.
      const fileId = fieldWithRole(source, 'isPrimaryFile')?.id ?? '';
      return rows.forEach((row) => (row.href = links.get(row.id) ?? row.files?.[fileId]?.[0]?.url));
    }
    // Rows that the portal does not store have no paths, so their details page takes a parameter.
    recordRead('detailsPage', instance.id);
    const pageId = await detailsPageId(db, instance.id);
    const destination = pageId && (await destinationOf(page, 'page', pageId, locale));
    if (destination)
      for (const row of rows)
        row.href = hrefOf(page, destination.canonical) + toQuery(new URLSearchParams({ [ITEM_PARAMETER]: row.id }));
  }
}

function dayOf(instant: string, { timeZone }: SourceContext): string {
  return new Date(instant).toLocaleDateString('sv', { timeZone });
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
