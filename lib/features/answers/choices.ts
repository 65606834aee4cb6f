// The questions whose answers can be counted.
import { z } from 'zod';
import { comparedField } from '@/lib/definitions/fields';
import type { Form, Question } from '@/lib/features/forms';
import { currentQuestions, fieldOf, oneOfEach } from './questions';

export const optionSchema = z.object({ value: z.string(), label: z.string(), isRemoved: z.boolean() });

export const choiceSchema = z.object({
  id: z.string(),
  label: z.string(),
  isRemoved: z.boolean(),
  isMultiple: z.boolean(),
  options: z.array(optionSchema),
});

export type Choice = z.infer<typeof choiceSchema>;

function optionsOf(question: Question, localize: (key: string) => string): { value: string; text: string }[] {
  const field = comparedField(fieldOf(question));
  if (field.type.comparesAs !== 'boolean') return field.options;
  return [
    { value: 'true', text: localize('STR_YES') },
    { value: 'false', text: localize('STR_NO') },
  ];
}

/**
 * In the form's order and its present words. What has been removed comes last, in the last words that it had.
 * @param wordings of the questions that were asked, the latest first
 */
export function choicesOf(form: Form, language: string, wordings: Question[]): Choice[] {
  const localize = (key: string): string => form.localize(key, language);
  const current = currentQuestions(form, language);
  const all = [...current, ...wordings];
  const choices = oneOfEach(all).map((question): Choice => {
    const options = new Map<string, Choice['options'][number]>();
    for (const wording of all.filter(({ id }) => id === question.id)) {
      const isRemoved = wording !== question;
      for (const { value, text } of optionsOf(wording, localize)) {
        if (!options.has(value)) options.set(value, { value, label: text, isRemoved });
      }
    }
    return {
      id: question.id,
      label: question.label,
      isRemoved: !current.includes(question),
      isMultiple: fieldOf(question).type.comparesAs === 'entries',
      options: [...options.values()],
    };
  });
  return choices.filter(({ options }) => options.length > 0);
}
