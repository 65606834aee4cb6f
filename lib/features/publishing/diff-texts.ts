import { diffArrays, diffWordsWithSpace } from 'diff';
import { z } from 'zod';
import { htmlToText } from '@/lib/model/content';
import type { FieldDefinition } from '@/lib/definitions/catalog';

export const diffSchema = z.array(z.object({ text: z.string(), change: z.enum(['same', 'removed', 'added']) }));

export type Diff = z.infer<typeof diffSchema>;

interface Change {
  value: string;
  added: boolean;
  removed: boolean;
}

/** Two long texts that share nothing would take minutes. They are shown as one replaced by the other. */
const TIMEOUT_MS = 250;

const paragraphsOf = (html: string): string =>
  html
    .split(/(?<=<\/(?:p|li|h\d|tr|div|blockquote|figcaption)>)/)
    .map(htmlToText)
    .filter(Boolean)
    .join('\n');

const replaced = (from: string, to: string): Change[] =>
  [
    { value: from, removed: true, added: false },
    { value: to, removed: false, added: true },
  ].filter(({ value }) => value);

function changesOf(before: string, after: string, { dataType, options, lookup }: FieldDefinition): Change[] {
  // The pieces of two dates, numbers or names of files would run into each other.
  if (!['string', 'text', 'html'].includes(dataType) || options.length > 0 || lookup) return replaced(before, after);
  const [from = '', to = ''] = dataType === 'html' ? [before, after].map(paragraphsOf) : [before, after];
  if (from !== to) return diffWordsWithSpace(from, to, { timeout: TIMEOUT_MS }) ?? replaced(from, to);
  const tagsAndTexts = (html: string): string[] => html.split(/(?=<)|(?<=>)/);
  const changes = diffArrays(tagsAndTexts(before), tagsAndTexts(after), { timeout: TIMEOUT_MS });
  return changes?.map((change) => ({ ...change, value: change.value.join('') })) ?? replaced(before, after);
}

/** Texts word by word. Rich text is compared by its words or, where only the markup differs, by that. */
export function diffTexts(before: string, after: string, field: FieldDefinition): Diff {
  return changesOf(before, after, field).map(({ value: text, added, removed }) => {
    if (added) return { text, change: 'added' };
    return { text, change: removed ? 'removed' : 'same' };
  });
}
