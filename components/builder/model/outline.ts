import type { BlueprintField, FormBlueprint } from '@/lib/definitions/blueprints';

export type Step = FormBlueprint['steps'][number];
export type Section = Step['sections'][number];
export type Option = NonNullable<BlueprintField['options']>[number];
export type AfterSending = NonNullable<FormBlueprint['afterSending']>;
export type Receipt = NonNullable<AfterSending['receipt']>;
export type Notice = NonNullable<AfterSending['notices']>[number];

export const sectionsOf = ({ steps }: FormBlueprint): Section[] => steps.flatMap(({ sections }) => sections);

export function withMembers(fields: BlueprintField[]): BlueprintField[] {
  return fields.flatMap((field) => [field, ...withMembers(field.members ?? [])]);
}

export function mapSections(form: FormBlueprint, change: (section: Section) => Section): FormBlueprint {
  return { ...form, steps: form.steps.map((step) => ({ ...step, sections: step.sections.map(change) })) };
}
