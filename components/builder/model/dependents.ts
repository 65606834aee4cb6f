// Conditions and settings name fields. When one is removed, moved or changed, what named it cannot stay.
import {
  type Blueprint,
  type BlueprintField,
  type Condition,
  fieldsOf,
  type FormBlueprint,
  type TypeBlueprint,
  type Words,
} from '@/lib/definitions/blueprints';
import { takesValue } from '@/lib/definitions/rules';
import { fieldsFor, fieldsOfKinds, type KindId, operatorsOf, optionsOf, type Use } from './kinds';
import { mapSections } from './outline';

export type Loss =
  | { of: 'condition'; label?: Words }
  | { of: 'notice'; to: string[] }
  | { of: 'receipt' | 'person' | 'title' | 'summary' | 'picture' | 'order' | 'filter' };

/** The kinds of answer that tell people apart. */
export const PERSON_KINDS: KindId[] = ['email', 'shortText', 'wholeNumber'];

function fits({ fieldId, operator, value }: Condition, fields: BlueprintField[]): boolean {
  const field = fields.find(({ id }) => id === fieldId);
  if (!field || !operatorsOf(field).includes(operator)) return false;
  const options = optionsOf(field);
  return !options || !takesValue(operator) || options.some((option) => option.value === value);
}

function mendConditions(form: FormBlueprint, losses: Loss[]): FormBlueprint {
  const earlier: BlueprintField[] = [];
  function mendPart<Part extends { shownIf?: Condition[] }>(part: Part, label?: Words): Part {
    const kept = part.shownIf?.filter((condition) => fits(condition, earlier)) ?? [];
    if (kept.length === (part.shownIf?.length ?? 0)) return part;
    losses.push({ of: 'condition', label });
    return { ...part, shownIf: kept.length > 0 ? kept : undefined };
  }
  return mapSections(form, (section) => {
    const mended = mendPart(section, section.title);
    const fields: BlueprintField[] = [];
    for (const field of section.fields) {
      fields.push(mendPart(field, field.label));
      earlier.push(field);
    }
    return { ...mended, fields };
  });
}

function mendForm(given: FormBlueprint, losses: Loss[]): FormBlueprint {
  const form = mendConditions(given, losses);
  const fields = fieldsOf(form);
  const isAmong = (kindIds: KindId[], fieldId: string): boolean =>
    fieldsOfKinds(kindIds, fields).some(({ id }) => id === fieldId);
  let { registration, afterSending } = form;

  if (registration?.personFieldId && !isAmong(PERSON_KINDS, registration.personFieldId)) {
    losses.push({ of: 'person' });
    registration = { ...registration, personFieldId: undefined };
  }
  if (afterSending?.receipt && !isAmong(['email'], afterSending.receipt.emailFieldId)) {
    losses.push({ of: 'receipt' });
    afterSending = { ...afterSending, receipt: undefined };
  }
  // Without its condition, a notice would tell its people of answers that were never meant for them.
  const lost = afterSending?.notices?.filter(({ when }) => when && !fits(when, fields)) ?? [];
  if (lost.length > 0) {
    for (const { to } of lost) losses.push({ of: 'notice', to });
    afterSending = { ...afterSending, notices: afterSending?.notices?.filter((notice) => !lost.includes(notice)) };
  }
  return { ...form, registration, afterSending };
}

function mendType(type: TypeBlueprint, losses: Loss[]): TypeBlueprint {
  function keep(use: Use, fieldId: string | undefined): string | undefined {
    if (!fieldId || fieldsFor(use, type.fields).some(({ id }) => id === fieldId)) return fieldId;
    // That a removed field is no longer listed needs no telling.
    if (use !== 'column') losses.push({ of: use });
    return undefined;
  }
  return {
    ...type,
    titleFieldId: keep('title', type.titleFieldId) ?? type.titleFieldId,
    summaryFieldId: keep('summary', type.summaryFieldId),
    imageFieldId: keep('picture', type.imageFieldId),
    order: keep('order', type.order?.fieldId) ? type.order : undefined,
    filterFieldIds: type.filterFieldIds.filter((id) => keep('filter', id)),
    listedFieldIds: type.listedFieldIds.filter((id) => keep('column', id)),
  };
}

export function withoutDangling<Built extends Blueprint>(blueprint: Built): { mended: Built; losses: Loss[] } {
  const losses: Loss[] = [];
  if (blueprint.kind === 'addition') return { mended: blueprint, losses };
  const mended = blueprint.kind === 'form' ? mendForm(blueprint, losses) : mendType(blueprint, losses);
  return { mended: mended as Built, losses };
}
