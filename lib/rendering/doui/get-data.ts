import { z } from 'zod';
import {
  fieldValue,
  formatValue,
  isMarkup,
  mapLeaves,
  type FieldDefinition,
  type FieldValue,
  type Leaf,
} from '@/lib/definitions/fields';
import { authorize } from '@/lib/model/access';
import { permissionOf, loadCatalog } from '@/lib/definitions/catalog';
import { filesOfRows } from '@/lib/model/media';
import { message } from '@/lib/base/language';
import { defineOperation, invalid, notFound, withSuggestion } from '@/lib/base/platform';
import { readRows, rowsLocale } from '@/lib/features/sources';
import { loadStructure, localeSchema, localesOf } from '@/lib/model/structure';
import { currentPaths } from '@/lib/model/urls';
import { sourceContext } from './request';

const MAX_ROWS = 1000;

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

    // Only the interface's own fields: an order by any other would give its values away.
    const fieldNamed = (parameter: string, id = ''): FieldDefinition => {
      const field = source.fields.find((each) => each.id === id);
      if (!field) {
        const known = source.fields.map((each) => each.id);
        throw invalid({ [parameter]: withSuggestion(message('unknown_interface_field', { id }), id, known) });
      }
      return field;
    };
    const listed = (text = ''): string[] =>
      text
        .split(',')
        .map((each) => each.trim())
        .filter(Boolean);
    const asked = listed(input.lumReturnFields).map((id) => fieldNamed('lumReturnFields', id));
    const order = listed(input.lumOrderBy).map((term) => {
      const [, id, direction = ''] = /^(.*?)(?:\s+(asc|desc))?$/is.exec(term) ?? [];
      return { fieldId: fieldNamed('lumOrderBy', id).id, isDescending: direction.toLowerCase() === 'desc' };
    });
    const { locale = localesOf(structure.websiteOf(instance.channelId))[0], lumMaxRows = source.maxRows ?? 10 } = input;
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
    const window = {
      id: input.lumItemId,
      offset: input.lumStartAt - 1,
      limit: lumMaxRows < 0 ? MAX_ROWS : Math.min(lumMaxRows, MAX_ROWS),
      wantsTotal: true,
    };
    const { rows, total, fields } = await readRows(
      context,
      { ...source, orderBy: order.length > 0 ? order : source.orderBy },
      window,
    );
    const paths = await currentPaths(
      db,
      rows.map(({ id }) => id),
      rowsLocale(context, source),
    );
    const files =
      source.storage === 'portal'
        ? await filesOfRows(
            db,
            rows.map((row) => ({ ...row, fields })),
            locale,
          )
        : [];
    return {
      totalRows: total,
      rows: rows.map(({ id, values }, index) => {
        function exposed({ field, value, path }: Omit<Leaf, 'label'>): FieldValue {
          const own = files[index]?.[path];
          if (own) return own.map(({ url }) => url).join() || null;
          return isMarkup(field) ? formatValue(field, value, context) : value;
        }
        const pairs = (asked.length > 0 ? asked : fields).map(
          (field) => [field.id, mapLeaves(field, fieldValue(values, field.id), exposed)] as const,
        );
        return { href: paths.get(id)?.path, values: Object.fromEntries(pairs) };
      }),
    };
  },
});
