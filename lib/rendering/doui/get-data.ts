import { z } from 'zod';
import { message } from '@/lib/base/language';
import { defineOperation, invalid, notFound, withSuggestion } from '@/lib/base/platform';
import { loadCatalog, permissionOf, type SourceDefinition } from '@/lib/definitions/catalog';
import {
  type FieldDefinition,
  type FieldValue,
  fieldValue,
  formatValue,
  isMarkup,
  type Leaf,
  mapLeaves,
  publicValue,
} from '@/lib/definitions/fields';
import { readRows, rowsLocale } from '@/lib/features/sources';
import { authorize } from '@/lib/model/access';
import { findPrimaryItem } from '@/lib/model/content';
import { filesOfRows } from '@/lib/model/media';
import { loadStructure, localeSchema, localesOf } from '@/lib/model/structure';
import { currentPaths } from '@/lib/model/urls';
import { sourceContext } from './request';

const MAX_ROWS = 1000;
const DEFAULT_ROWS = 10;

export const getData = defineOperation({
  name: 'interfaces:get-data',
  summary: 'Read the rows of an interface, where the service instance has a REST name',
  permission: 'ANYONE',
  kind: 'read',
  input: z.object({
    restName: z.string(),
    interfaceId: z.string(),
    query: z.string(),
    locale: localeSchema.optional(),
    lumItemId: z.string().optional(),
    lumMaxRows: z.coerce.number().int().min(-1).max(MAX_ROWS).optional(),
    lumStartAt: z.coerce.number().int().min(1).max(1e9).default(1),
    lumOrderBy: z.string().optional(),
    lumReturnFields: z.string().optional(),
  }),
  async handler({ db, actor }, input) {
    const structure = await loadStructure(db);
    const catalog = await loadCatalog();
    const instance = structure.rows.serviceInstances.find(({ restName }) => restName === input.restName);
    const service = catalog.services.get(instance?.serviceId ?? '');
    if (!instance || !service) throw notFound('service instance with the REST name', input.restName);
    const definition = [...service.restInterfaces, ...service.interfaces].find(
      ({ ownId, isRestEnabled }) => isRestEnabled && ownId === input.interfaceId,
    );
    const [source] = definition?.sources ?? [];
    if (!definition || !source) throw notFound('REST interface', input.interfaceId);
    authorize({ actor, structure }, permissionOf(definition), instance.id);

    const requestedFields = splitList(input.lumReturnFields).map((id) => fieldNamed(source, 'lumReturnFields', id));
    const order = parseOrder(source, input.lumOrderBy);
    const locale = input.locale ?? localesOf(structure.websiteOf(instance.channelId))[0];
    const lumMaxRows = input.lumMaxRows ?? source.maxRows ?? DEFAULT_ROWS;
    const context = sourceContext({
      db,
      actor,
      structure,
      catalog,
      locale,
      instance,
      service,
      definition,
      parameters: new URLSearchParams(input.query),
    });
    const showsPrimary =
      !input.lumItemId && definition.kind === 'details' && source.metaData.includes('primaryContent');
    const primary = showsPrimary ? await findPrimaryItem(db, { ...context, sourceId: source.id }) : undefined;
    const window = {
      id: input.lumItemId ?? primary?.id,
      offset: input.lumStartAt - 1,
      limit: lumMaxRows < 0 ? MAX_ROWS : Math.min(lumMaxRows, MAX_ROWS),
      wantsTotal: true,
    };
    const orderBy = order.length > 0 ? order : source.orderBy;
    const { rows, total, fields } = await readRows(context, { ...source, orderBy }, window);

    const ids = rows.map(({ id }) => id);
    const paths = await currentPaths(db, ids, rowsLocale(context, source));
    const rowsWithFields = rows.map((row) => ({ ...row, fields }));
    const files = source.storage === 'portal' ? await filesOfRows(db, rowsWithFields, locale) : [];
    const returnedFields = requestedFields.length > 0 ? requestedFields : fields;
    return {
      totalRows: total,
      rows: rows.map(({ id, values }, index) => {
        function toRestValue({ field, value, path }: Omit<Leaf, 'label'>): FieldValue {
          const leafFiles = files[index]?.[path];
          if (leafFiles) return leafFiles.map(({ url }) => url).join() || null;
          if (isMarkup(field)) return formatValue(field, value, context);
          return field.type.toApi?.(value, context.timeZone) ?? value;
        }
        const pairs = returnedFields.map(
          (field) =>
            [field.id, mapLeaves(field, publicValue(field, fieldValue(values, field.id)), toRestValue)] as const,
        );
        return { href: paths.get(id)?.path, values: Object.fromEntries(pairs) };
      }),
    };
  },
});

function splitList(text = ''): string[] {
  return text
    .split(',')
    .map((entry) => entry.trim())
    .filter(Boolean);
}

/** Only the interface's own fields: an order by any other would give its values away. */
function fieldNamed(source: SourceDefinition, parameter: string, id = ''): FieldDefinition {
  const field = source.fields.find((candidate) => candidate.id === id);
  if (field) return field;
  const fieldIds = source.fields.map((candidate) => candidate.id);
  throw invalid({ [parameter]: withSuggestion(message('unknown_interface_field', { id }), id, fieldIds) });
}

/** Reads a text such as `date desc, title`. */
function parseOrder(source: SourceDefinition, text: string | undefined): SourceDefinition['orderBy'] {
  return splitList(text).map((term) => {
    const [, id, direction = ''] = /^(.*?)(?:(?<!\s)\s+(asc|desc))?$/is.exec(term) ?? [];
    return { fieldId: fieldNamed(source, 'lumOrderBy', id).id, isDescending: direction.toLowerCase() === 'desc' };
  });
}
