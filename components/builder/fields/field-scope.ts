import type { ReactNode } from 'react';
import type { Option } from '@/components/kit/fields';
import type { BlueprintField } from '@/lib/definitions/blueprints';
import type { Change } from '../editing';
import type { Offer } from '../use-offer';
import type { KindGroup } from './kind-words';

/** What differs between a content type's fields and a form's questions. */
export interface FieldScope {
  groups: KindGroup[];
  words: Record<'add' | 'label' | 'full', string>;
  /** How many more fields there may be. */
  room: number;
  /** The kinds of content that a reference can name. */
  targets?: Option[];
  /** Pages show its values, so a number can have a format. */
  hasFormats?: boolean;
  /** What a visitor may upload where a question sets no limits. Only a form has them. */
  uploadLimits?: Offer['uploadLimits'];
  /** What a field is used for, such as the title. */
  badgesOf: (field: BlueprintField) => string[];
  /** More of an open field's settings. */
  renderMore?: (field: BlueprintField, path: string, onChange: Change<BlueprintField>) => ReactNode;
}
