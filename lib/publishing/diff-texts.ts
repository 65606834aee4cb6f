import { diffWordsWithSpace } from 'diff';
import { z } from 'zod';
import { htmlToText } from '@/lib/content';

export const diffSchema = z.array(z.object({ text: z.string(), change: z.enum(['same', 'removed', 'added']) }));

export type Diff = z.infer<typeof diffSchema>;

/** Two long texts that share nothing would take minutes. They are shown as one replaced by the other. */
const TIMEOUT_MS = 250;

const paragraphsOf = (html: string): string =>
  html
    .split(/(?<=<\/(?:p|li|h\d|tr|div|blockquote|figcaption)>)/)
    .map(htmlToText)
    .filter(Boolean)
    .join('\n');

/** Word by word. Rich text is compared by its words or, where only the markup differs, by that. */
export function diffTexts(before: string, after: string, isHtml: boolean): Diff {
  const words = isHtml ? [paragraphsOf(before), paragraphsOf(after)] : [];
  const [from = '', to = ''] = words[0] === words[1] ? [before, after] : words;
  const parts = diffWordsWithSpace(from, to, { timeout: TIMEOUT_MS }) ?? [
    { value: from, removed: true, added: false },
    { value: to, removed: false, added: true },
  ];
  return parts.map(({ value, added, removed }) => ({
    text: value,
    change: added ? 'added' : removed ? 'removed' : 'same',
  }));
}
