import { z } from 'zod';
import { defineOperation, listInput, listOutput, sliceToList } from '@/lib/platform';
import { loadCatalog } from './catalog';
import { localize } from './strings';

const named = { id: z.string(), name: z.string() };

export const listServices = defineOperation({
  name: 'services:list',
  summary: 'List the installed services, with their interfaces and fields',
  permission: 'SIGNED_IN',
  kind: 'read',
  route: { method: 'GET', path: '/services' },
  input: z.object(listInput),
  output: listOutput(
    z.object({
      ...named,
      interfaces: z.array(z.object({ ...named, kind: z.string() })),
      fields: z.array(z.object({ ...named, dataType: z.string(), required: z.boolean() })),
    }),
  ),
  async handler(_context, window) {
    const catalog = await loadCatalog();
    const services = [...catalog.services.values()].map((service) => {
      const text = (key: string): string => localize(key, 'en_US', service.strings, catalog.strings);
      const fields = service.sources[0]?.fields ?? [];
      return {
        id: service.id,
        name: text(service.name),
        interfaces: service.interfaces.map(({ id, name, kind }) => ({ id, name: text(name), kind })),
        fields: fields.map(({ id, name, dataType, required }) => ({ id, name: text(name), dataType, required })),
      };
    });
    return sliceToList(services, window);
  },
});
