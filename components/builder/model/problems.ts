// The server names a problem's place by positions, which change as fields are moved. The screens name it by ids.
import { type Message, message } from '@/lib/base/language';
import { allFieldsOf, type Blueprint, type Condition, entryOf, wordsIn } from '@/lib/definitions/blueprints';
import { keyOfEntry } from './merge';
import { sectionsOf } from './outline';

/** By names such as `fields.price.label`. */
export type Problems = Record<string, Message>;

/** A question keeps its name in whichever step and section it is. */
const ROOTS = ['steps', 'sections', 'fields'];
const LOCALE = /^[a-z]{2,3}_[A-Z]{2}$/;

/** Of a path whose entries are named by their ids. */
export function nameOfPath(path: string[]): string {
  const rootAt = path.findLastIndex((key, index) => index % 2 === 0 && ROOTS.includes(key));
  const own = path.slice(Math.max(0, rootAt));
  return own.filter((key) => !LOCALE.test(key)).join('.');
}

export function problemsOf(fieldErrors: Record<string, Message>, blueprint: Blueprint): Problems {
  const entries = Object.entries(fieldErrors).map(([written, problem]): [string, Message] => {
    const path: string[] = [];
    let value: unknown = blueprint;
    for (const key of written.replace(/^blueprint\./, '').split('.')) {
      const isEntry = Array.isArray(value);
      value = (value as Record<string, unknown> | undefined)?.[key];
      // Several addresses or ids share one input.
      if (!isEntry || typeof value !== 'string') path.push((isEntry && keyOfEntry(value)) || key);
    }
    return [nameOfPath(path), problem];
  });
  return Object.fromEntries(entries);
}

export const isWithin = (name: string | undefined, path: string): boolean =>
  name === path || (name?.startsWith(`${path}.`) ?? false);

/** What the server would take, but nobody means: a member or an option without a label, a comparison with nothing. */
export function blanksOf(blueprint: Blueprint): Record<string, Message> {
  const all = allFieldsOf(blueprint);
  const entries = all.map(({ field }) => entryOf(field));
  const places: string[] = [];
  function checkConditions(place: string, conditions: Condition[] = []): void {
    for (const [index, { value }] of conditions.entries()) {
      if (value === '') places.push(`${place}.shownIf.${index}.value`);
    }
  }
  for (const { field, place } of all) {
    if (!wordsIn(field.label) && !entries.includes(field)) places.push(`${place}.label`);
    for (const [index, { label }] of (field.options ?? []).entries()) {
      if (!wordsIn(label)) places.push(`${place}.options.${index}.label`);
    }
    checkConditions(place, field.shownIf);
  }
  if (blueprint.kind === 'form') {
    for (const { id, shownIf } of sectionsOf(blueprint)) checkConditions(`sections.${id}`, shownIf);
    if (blueprint.afterSending?.href === '') places.push('afterSending.href');
    const receipt = blueprint.afterSending?.receipt;
    if (receipt && !wordsIn(receipt.subject)) places.push('afterSending.receipt.subject');
    for (const [index, { to, when }] of (blueprint.afterSending?.notices ?? []).entries()) {
      if (to.length === 0) places.push(`afterSending.notices.${index}.to`);
      if (when?.value === '') places.push(`afterSending.notices.${index}.when.value`);
    }
  }
  return Object.fromEntries(places.map((place) => [place, message('required')]));
}
