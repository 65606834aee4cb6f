import type { FormBlueprint } from '@/lib/definitions/blueprints';
import { draftKey } from './keys';
import { type Direction, moved } from './lists';
import { mapSections, type Section, sectionsOf, type Step } from './outline';

export const newSection = (): Section => ({ id: draftKey(), fields: [] });

export const newStep = (): Step => ({ id: draftKey(), sections: [newSection()] });

const joined = <Entry>(entries: Entry[], entry: Entry, direction: Direction): Entry[] =>
  direction < 0 ? [...entries, entry] : [entry, ...entries];

/** To the near end of the section before or after its own, in whichever step that is. */
export function moveQuestionOut(form: FormBlueprint, fieldId: string, direction: Direction): FormBlueprint {
  const sections = sectionsOf(form);
  const index = sections.findIndex(({ fields }) => fields.some(({ id }) => id === fieldId));
  const field = sections[index]?.fields.find(({ id }) => id === fieldId);
  const target = sections[index + direction];
  if (!field || !target) return form;
  return mapSections(form, (section) => {
    const others = section.fields.filter((each) => each !== field);
    return { ...section, fields: section === target ? joined(others, field, direction) : others };
  });
}

/** From the end of its step, it goes on to the next. A step that it leaves empty is removed. */
export function moveSection(form: FormBlueprint, section: Section, direction: Direction): FormBlueprint {
  const stepIndex = form.steps.findIndex(({ sections }) => sections.includes(section));
  const own = form.steps[stepIndex];
  if (!own) return form;
  const reordered = moved(own.sections, own.sections.indexOf(section), direction);
  if (reordered !== own.sections) {
    return { ...form, steps: form.steps.with(stepIndex, { ...own, sections: reordered }) };
  }

  const target = form.steps[stepIndex + direction];
  if (!target) return form;
  const steps = form.steps.map((step) => {
    const others = step.sections.filter((each) => each !== section);
    return { ...step, sections: step === target ? joined(others, section, direction) : others };
  });
  return { ...form, steps: steps.filter(({ sections }) => sections.length > 0) };
}
