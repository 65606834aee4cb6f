import type { Context, StoredFile } from '@/lib/base/platform';
import { type Catalog, fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import type { FieldDefinition, FieldRole } from '@/lib/definitions/fields';
import { type Collection, type Item, saveItem } from '@/lib/model/content';
import type { Structure } from '@/lib/model/structure';

export const LIBRARY_KINDS = ['media', 'image', 'document'] as const;

export interface Library {
  serviceInstanceId: string;
  source: SourceDefinition;
  fileField: FieldDefinition;
}

/**
 * The libraries that an instance's pickers offer: those of its own website, and those that belong to none. The one that its
 * property `media_repository` or `document_repository` names comes first, and so takes the uploads.
 */
export function librariesFor(
  { structure, catalog }: { structure: Structure; catalog: Catalog },
  serviceInstanceId: string,
  kind: (typeof LIBRARY_KINDS)[number],
): Library[] {
  const instance = structure.serviceInstance(serviceInstanceId);
  const website = structure.websiteOf(instance.channelId);
  const namedId = instance.properties[kind === 'document' ? 'document_repository' : 'media_repository']?.[0];
  const libraries = structure.rows.serviceInstances.flatMap(({ id, serviceId, channelId }) =>
    (catalog.services.get(serviceId)?.sources ?? []).flatMap((source) => {
      const fileField = source.storage === 'portal' && source.isContent && fieldWithRole(source, 'isPrimaryFile');
      if (!fileField) return [];
      const holdsImages = fileField.type.appearance === 'image';
      const wantsImages = kind !== 'document';
      if (holdsImages !== wantsImages) return [];
      const libraryWebsite = structure.websiteOf(channelId);
      if (libraryWebsite && libraryWebsite !== website) return [];
      return { serviceInstanceId: id, source, fileField };
    }),
  );
  const rankOf = (library: Library): number => Number(library.serviceInstanceId !== namedId?.toUpperCase());
  return libraries.sort((a, b) => rankOf(a) - rankOf(b));
}

interface FileDetails {
  folder?: string;
  alt?: string;
}

/** The values of a library's new item, which is named after its file. */
export function fieldsOfFile(
  source: SourceDefinition,
  { id, name }: StoredFile,
  { folder, alt }: FileDetails = {},
): Record<string, string> {
  const values: [FieldRole, string | undefined][] = [
    ['isPrimaryFile', id],
    ['isPrimaryName', name],
    ['isFolder', folder],
    ['isAlternativeText', alt],
  ];
  return Object.fromEntries(
    values.flatMap(([role, value]) => {
      const field = fieldWithRole(source, role);
      return field && value ? [[field.id, value]] : [];
    }),
  );
}

export function addToLibrary(
  context: Context,
  collection: Collection,
  file: StoredFile,
  { locale, publish, ...details }: FileDetails & { locale?: string; publish?: boolean },
): Promise<Item> {
  const fields = fieldsOfFile(collection.source, file, details);
  return saveItem(context, collection, { fields, locale, pointer: publish ? 'publish' : undefined });
}
