import { z } from 'zod';
import { defineOperation, listInput, listOutput, sliceToList } from '@/lib/base/platform';
import type { FieldDefinition } from '@/lib/definitions/fields';
import { refreshCatalog } from './catalog';
import { localize } from './strings';

const named = { id: z.string(), name: z.string() };

/** Typed as unknown, because the recursive type of a value is too deep for the types that screens derive from the output. */
const exampleOf = (field: FieldDefinition): unknown => field.type.example(field);

export const listServices = defineOperation({
  name: 'services:list',
  summary: 'List the installed services, with their interfaces, styles and fields',
  permission: 'SIGNED_IN',
  kind: 'read',
  route: { method: 'GET', path: '/services' },
  input: z.object({ language: z.string().default('en_US').describe('Of the names'), ...listInput }),
  output: listOutput(
    z.object({
      ...named,
      hasPages: z.boolean().describe('It has an interface for visitors, so it can be a section'),
      interfaces: z.array(z.object({ ...named, kind: z.string(), styles: z.array(z.object(named)) })),
      fields: z.array(
        z.object({
          ...named,
          dataType: z.string(),
          required: z.boolean(),
          example: z.unknown().optional().describe('A value of its type'),
        }),
      ),
    }),
  ),
  async handler(_context, { language, ...window }) {
    const catalog = await refreshCatalog();
    const services = [...catalog.services.values()].map((service) => {
      const label = ({ id, name }: { id: string; name: string }): { id: string; name: string } => ({
        id,
        name: localize(name, language, service.strings, catalog.strings),
      });
      const fields = service.sources[0]?.fields.filter(({ origin }) => origin === 'stored') ?? [];
      // It has its one instance.
      const isBuiltForm = service.sideBar === 'forms' && catalog.origins.get(service.id) === 'built';
      return {
        ...label(service),
        // A website has one set of privacy terms, which is no section.
        hasPages:
          service.sideBar !== 'privacy' &&
          !isBuiltForm &&
          service.interfaces.some(({ isAdministration }) => !isAdministration),
        interfaces: service.interfaces.map((definition) => ({
          ...label(definition),
          kind: definition.kind,
          styles: definition.styles.map(label),
        })),
        fields: fields.map((field) => ({
          ...label(field),
          dataType: field.dataType,
          required: field.required,
          example: exampleOf(field),
        })),
      };
    });
    return sliceToList(services, window);
  },
});

export const listDefinitionReports = defineOperation({
  name: 'services:reports',
  summary: 'List the service and theme folders that are broken, or have parts that cannot run',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  route: { method: 'GET', path: '/service-reports' },
  input: z.object(listInput),
  output: listOutput(
    z.object({
      folder: z.string(),
      id: z.string().optional(),
      problems: z.array(z.object({ severity: z.string(), message: z.string() })),
    }),
  ),
  async handler(_context, window) {
    const { reports } = await refreshCatalog();
    return sliceToList(reports, window);
  },
});
