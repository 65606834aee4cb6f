import { z } from 'zod';
import { containsText } from '@/lib/base/language';
import { defineOperation, idSchema, notFound } from '@/lib/base/platform';
import { LISTED_PLACES, localize, refreshCatalog } from '@/lib/definitions/catalog';
import { type FieldType, hasParts, holdsFiles, isMarkup } from '@/lib/definitions/fields';
import { pageLayouts } from '@/lib/definitions/layouts';
import { optionsOf } from '@/lib/features/sources';
import { can } from '@/lib/model/access';
import {
  interfaceInstanceSchema,
  layoutFileOf,
  loadStructure,
  localesOf,
  structureWithDraft,
} from '@/lib/model/structure';
import { sourceContext, themeOf } from '@/lib/rendering/doui';
import { chooseLayout, openTrial } from '@/lib/rendering/render';
import { type Named, named, templatesFor } from './get-node';

const OFFERED_INSTANCES = 40;

/** These sort after the channels above a page, whose distance is their number of steps up. */
const DISTANCE = { sameWebsite: 100, elsewhere: 200 };

const languageInput = z.string().default('en_US').describe('Of the names');

export const describeComposer = defineOperation({
  name: 'drafts:choices',
  summary: 'Tell the holders of a page’s draft, what it inherits, and what can be placed on it, the nearest first',
  permission: 'MANAGE_CHANNEL',
  on: ({ id }) => id,
  kind: 'read',
  route: { method: 'GET', path: '/pages/{id}/draft/choices' },
  input: z.object({
    id: idSchema,
    q: z.string().default('').describe('Part of an instance’s name'),
    language: languageInput,
  }),
  output: z.object({
    holders: z.array(z.string()),
    layoutFiles: z.array(z.string()),
    inheritedLayoutFile: z.string().nullable(),
    templates: z.array(named),
    inherited: z.array(interfaceInstanceSchema),
    instances: z.array(
      named.extend({
        channel: z.string(),
        isOffered: z.boolean().describe('False for one that is listed only because the page shows it'),
        interfaces: z.array(
          named.extend({
            styles: z.array(named),
            hasRows: z.boolean(),
            isAdministration: z.boolean(),
            isOffered: z.boolean().describe('The same, such as for one that is runtime-only'),
          }),
        ),
      }),
    ),
  }),
  async handler(context, { id, q, language }) {
    const structure = await structureWithDraft(context.db, id);
    const catalog = await refreshCatalog();
    const request = await openTrial(context, structure, catalog, id);
    const page = structure.page(id);
    const placed = structure.interfacesOn(id);
    const above = structure.selfAndAbove(page.channelId);
    function distance({ channelId }: { channelId: string }): number {
      if (above.includes(channelId)) return above.indexOf(channelId);
      return structure.websiteOf(channelId) === request.website ? DISTANCE.sameWebsite : DISTANCE.elsewhere;
    }
    const offered = structure.rows.serviceInstances
      .filter(({ name }) => containsText(name, q))
      .filter((instance) => q || distance(instance) < DISTANCE.elsewhere)
      .filter((instance) => can(request, 'VIEW', instance.id))
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, OFFERED_INSTANCES);
    const shown = placed.map(({ serviceInstanceId }) => structure.serviceInstance(serviceInstanceId));

    const instances = [...new Set([...offered, ...shown])].map((instance) => {
      const service = catalog.services.get(instance.serviceId);
      const label = (part: Named): Named => ({
        id: part.id,
        name: localize(part.name, language, service?.strings ?? catalog.strings, catalog.strings),
      });
      // Appearance, menus and the like have screens of their own.
      const isListed = LISTED_PLACES.some((place) => place === service?.sideBar);
      const offersAdministration = isListed && can(request, 'MANAGE_SERVICE_INSTANCE', instance.id);
      const interfaces = (service?.interfaces ?? [])
        .map((definition) => ({
          ...label(definition),
          styles: definition.styles.map(label),
          hasRows: ['list', 'quickList', 'adminList'].includes(definition.kind),
          isAdministration: definition.isAdministration,
          isOffered: !definition.isRuntimeOnly && (!definition.isAdministration || offersAdministration),
        }))
        .filter((each) => each.isOffered || placed.some(({ interfaceId }) => interfaceId === each.id));
      return {
        ...named.parse(instance),
        channel: structure.channel(instance.channelId).name,
        isOffered: offered.includes(instance),
        interfaces,
      };
    });
    return {
      holders: [...chooseLayout(request, id, '', ['content', ...placed.map(({ holder }) => holder)]).holders],
      layoutFiles: pageLayouts(themeOf(request)?.layouts ?? new Map()),
      inheritedLayoutFile: page.templateId && layoutFileOf(structure, page.templateId),
      templates: templatesFor(request, page.channelId).filter(
        (template) => !structure.templateChain(template.id).includes(page),
      ),
      inherited: placed.filter(({ pageId }) => pageId !== id),
      instances,
    };
  },
});

const FILTER_TYPES: Partial<Record<FieldType['comparesAs'], 'boolean' | 'number' | 'date'>> = {
  boolean: 'boolean',
  number: 'number',
  date: 'date',
  dateTime: 'date',
};

export const describeRows = defineOperation({
  name: 'service-instances:fields',
  summary: 'List the fields by which an interface’s rows can be ordered and filtered, with their choices',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/service-instances/{id}/fields' },
  input: z.object({ id: idSchema, interfaceId: z.string(), language: languageInput }),
  output: z.object({
    maxRows: z.int().optional(),
    fields: z.array(named.extend({ type: z.enum(['text', 'number', 'date', 'boolean']), options: z.array(named) })),
  }),
  async handler(context, { id, interfaceId, language }) {
    const { db, actor } = context;
    const policy = await context.policy();
    policy.authorize('VIEW', id);
    const structure = await loadStructure(db);
    const catalog = await refreshCatalog();
    const instance = structure.serviceInstance(id);
    const service = catalog.services.get(instance.serviceId);
    const definition = service?.interfaces.find((each) => each.id === interfaceId);
    const source = definition?.sources[0];
    if (!service || !definition || !source) throw notFound('interface', interfaceId);
    const [locale] = localesOf(structure.websiteOf(instance.channelId));
    const request = { db, actor, structure, catalog, instance, service, definition, locale, language };
    const rows = sourceContext({ ...request, parameters: new URLSearchParams() });
    // The choices of a form that no page shows are not everyone's to read.
    const mayChoose = can(request, 'MANAGE_SERVICE_INSTANCE', id);

    const fields = [];
    for (const field of source.allFields) {
      const isOffered =
        field.origin === 'implicit' ? /Date$/.test(field.id) : field.display && !/^seo[A-Z]/.test(field.id);
      if (!isOffered || isMarkup(field) || holdsFiles(field) || hasParts(field)) continue;
      const options = mayChoose ? await optionsOf(rows, source, field) : [];
      const type = FILTER_TYPES[field.type.comparesAs] ?? 'text';
      fields.push({
        id: field.id,
        name: rows.localize(field.name),
        type,
        options: options.map(({ value, text }) => ({ id: value, name: text })),
      } as const);
    }
    return { maxRows: source.maxRows, fields };
  },
});
