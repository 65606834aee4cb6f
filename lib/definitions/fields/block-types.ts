import { portal } from '@/lib/base/platform';
import type { FieldDefinition } from './field';

declare module '@/lib/base/platform/portal' {
  interface Portal {
    /** The catalog sets it whenever it has read the folders. */
    blockTypes: Map<string, FieldDefinition>;
  }
}

/** By its id, each installed block type, as the group of its fields. */
export function blockTypes(): Map<string, FieldDefinition> {
  return portal().blockTypes;
}

/** Whether this is the field that holds what a block of the type `embed` shows. */
export function isEmbedAddress(field: FieldDefinition): boolean {
  return field.id === 'url' && !!blockTypes().get('embed')?.members.includes(field);
}
