// The content types and the block types of a portal, each with the name that its schemas and TypeScript types have.
import {
  type Catalog,
  type FolderDefinition,
  localize,
  type ServiceDefinition,
  type SourceDefinition,
  styledBlocks,
} from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';
import { can, couldHave, type Viewer } from '@/lib/model/access';
import { contentTypeOf, type ReferencePath, referencePaths } from '@/lib/model/content';
import type { ServiceInstance } from '@/lib/model/structure';
import { TypeNames } from './type-names';

interface NamedType {
  id: string;
  name: string;
  localize: (key: string) => string;
}

/** A source whose rows the portal stores as items. */
export interface ContentType extends NamedType {
  label: string;
  serviceId: string;
  source: SourceDefinition;
  references: ReferencePath[];
  /** Those whose items the viewer may list. */
  instances: ServiceInstance[];
}

export interface BlockType extends NamedType {
  /** Its name and its fields, as a group. */
  definition: FieldDefinition;
}

export interface ContentModel {
  contentTypes: ContentType[];
  blockTypes: BlockType[];
}

/** Built-in ones come first, so they keep their names in every portal. */
function inStableOrder<T extends { id: string }>(
  catalog: Catalog,
  all: T[],
  folderOf: (each: T) => FolderDefinition,
): T[] {
  const rank = (each: T): number => Number(catalog.origins.get(folderOf(each).id) !== 'builtIn');
  return all.toSorted((a, b) => rank(a) - rank(b) || (a.id < b.id ? -1 : 1));
}

/** Plain rows, such as a form's answers, can be listed only by those who may edit them. */
function listableInstances(viewer: Viewer, service: ServiceDefinition, source: SourceDefinition): ServiceInstance[] {
  const permission = source.isContent ? 'VIEW' : 'EDIT_SERVICE_INSTANCE_CONTENT';
  const instances = viewer.structure.rows.serviceInstances.filter(({ serviceId }) => serviceId === service.id);
  return instances.filter(({ id }) => can(viewer, permission, id));
}

/**
 * The types of which the viewer may list items somewhere, or all for an administrator. So a guest learns nothing of
 * forms, or of a type that is used only in closed sections. A name is the same for every viewer.
 */
export function contentModel(viewer: Viewer, catalog: Catalog, language = 'en_US'): ContentModel {
  const names = new TypeNames();
  const localizerOf = (folder: FolderDefinition) => (key: string) =>
    localize(key, language, folder.strings, catalog.strings);

  function typesOf(service: ServiceDefinition): ContentType[] {
    const text = localizerOf(service);
    const sources = service.sources.filter(({ storage }) => storage === 'portal');
    return sources.map((source, index) => {
      const id = contentTypeOf(service, source.id);
      return {
        id,
        name: names.claim(id, ['', 'Item', 'Values', 'Input']),
        label: index === 0 ? text(service.name) : `${text(service.name)} (${source.id})`,
        localize: text,
        serviceId: service.id,
        source,
        references: referencePaths(catalog, { serviceId: service.id, source }),
        instances: listableInstances(viewer, service, source),
      };
    });
  }

  const blocks = [...styledBlocks(catalog).values()].map(({ declared }) => declared);
  const blockTypes = inStableOrder(catalog, blocks, ({ folder }) => folder).map(({ id, type, folder }) => ({
    id,
    name: names.claim(id, ['Block', 'BlockInput', 'Fields']),
    localize: localizerOf(folder),
    definition: type,
  }));
  const all = inStableOrder(catalog, [...catalog.services.values()], (service) => service).flatMap(typesOf);
  const seesAll = couldHave(viewer.actor, 'MANAGE_PORTAL');
  return { contentTypes: all.filter(({ instances }) => seesAll || instances.length > 0), blockTypes };
}
