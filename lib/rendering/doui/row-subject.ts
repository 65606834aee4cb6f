import { ITEM_PARAMETER } from '@/lib/base/routing';
import { fieldWithRole } from '@/lib/definitions/catalog';
import { type FieldRole, fieldValue, textOfValue } from '@/lib/definitions/fields';
import type { DouiContext } from './controls/control';
import type { RenderedInterface } from './views';

/** The portal knows a row of another database, or of a data provider, only once a details interface has read it. */
export function subjectOf(context: DouiContext): RenderedInterface['subject'] {
  const { definition, parameters, page } = context.request;
  const [source] = definition.sources;
  if (!page || definition.kind !== 'details' || !parameters.has(ITEM_PARAMETER)) return undefined;
  const data = context.source()?.loaded?.rows[0]?.data;
  if (!data || !source || source.storage === 'portal') return undefined;
  const textOf = (role: FieldRole): string | undefined => {
    const field = fieldWithRole(source, role);
    return (field && textOfValue(field, fieldValue(data, field.id)).replace(/\s+/g, ' ')) || undefined;
  };
  return { title: textOf('isPrimaryName'), description: textOf('isIntroduction'), keywords: textOf('isKeywords') };
}
