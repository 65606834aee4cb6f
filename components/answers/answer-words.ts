import type { Item, Output } from '@/components/kit/calls';
import { message, type Translate } from '@/lib/base/language';

export type Inbox = Output<'describeInbox'>;
export type Summary = Omit<Item<'listAnswers'>, 'noteCount'>;
export type Assignee = Item<'listAssignees'>;
export type State = Summary['state'];
export type Registration = NonNullable<Summary['registration']>;

export const STATES: State[] = ['new', 'inProgress', 'done'];
export const REGISTRATIONS: Registration[] = ['confirmed', 'waiting', 'cancelled'];

export const stateName = (t: Translate, state: State): string => t(message('answer_state', { state }));

export const registrationName = (t: Translate, registration: Registration): string =>
  t(message('registration_status', { registration }));

export const titleOf = (t: Translate, { title }: Pick<Summary, 'title'>): string =>
  title || t('An answer without text');

export function doubtName(t: Translate, doubt: string): string {
  const names: Record<string, string> = {
    trap: t('Filled in a hidden field'),
    too_fast: t('Sent too fast'),
    no_proof: t('Unchecked during a flood'),
  };
  return names[doubt] ?? t('Set aside');
}

/** Namesakes are told apart by their user names. */
export function assigneeName(t: Translate, person: Assignee, all: Assignee[]): string {
  if (person.isYou) return t('{0} (you)', person.name);
  const hasNamesake = all.some((other) => other !== person && other.name === person.name);
  return hasNamesake ? `${person.name} (${person.login})` : person.name;
}
