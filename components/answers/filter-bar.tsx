'use client';

import { ListFilter, X } from 'lucide-react';
import { type ReactNode, useEffect, useId, useState } from 'react';
import { SelectField, TextField } from '@/components/kit/fields';
import { useDebounced } from '@/components/kit/use-debounced';
import { useLanguage, useTimeZone, useTranslate } from '@/components/ui/language';
import { languageTag } from '@/lib/base/language';
import { type Assignee, assigneeName, type Inbox, registrationName, REGISTRATIONS } from './answer-words';
import { addChoice, choicesIn, clearFilters, type FilterName, setFilter, useFilters } from './use-filters';

const DEBOUNCE_MS = 300;

interface Props {
  inbox: Inbox;
  assignees: Assignee[];
  /** At the end of the row. */
  children: ReactNode;
}

interface Chip {
  text: string;
  remove: () => void;
}

function SearchBox({ q = '' }: { q?: string }): ReactNode {
  const t = useTranslate();
  const [typed, setTyped] = useState(q);
  const settled = useDebounced(typed, DEBOUNCE_MS);
  useEffect(() => {
    const current = new URLSearchParams(location.search).get('q') ?? '';
    if (settled.trim() !== current) setFilter('q', settled.trim());
  }, [settled]);
  return (
    <input
      type="search"
      aria-label={t('Search the answers')}
      placeholder={t('Search the answers')}
      maxLength={200}
      className="studio-search min-w-40 flex-1 max-sm:basis-full"
      value={typed}
      onChange={({ target }) => setTyped(target.value)}
    />
  );
}

/** The address follows a moment later than the keys do, so the input keeps its own value while it has the focus. */
function DayField({ label, name, zone }: { label: string; name: 'from' | 'until'; zone: string }): ReactNode {
  const t = useTranslate();
  const isForeign = useTimeZone() !== zone;
  const day = useFilters()[name] ?? '';
  const [typed, setTyped] = useState<string>();
  function change({ value, validity }: HTMLInputElement): void {
    setTyped(value);
    if (validity.valid) setFilter(name, value);
  }
  return (
    <TextField
      label={label}
      hint={isForeign ? t('In the time zone {0}', zone) : undefined}
      type="date"
      min="2000-01-01"
      max="9999-12-31"
      value={typed ?? day}
      onChange={({ target }) => change(target)}
      onBlur={() => setTyped(undefined)}
    />
  );
}

function ChoiceSelect({ choices }: Pick<Inbox, 'choices'>): ReactNode {
  const t = useTranslate();
  const id = useId();
  const filters = useFilters();
  return (
    <div className="lum-field studio-field">
      <label htmlFor={id}>{t('Choice')}</label>
      <select id={id} value="" onChange={({ target }) => addChoice(filters, target.value)}>
        <option value="">{t('Choose…')}</option>
        {choices.map((question) => (
          <optgroup key={question.id} label={question.label}>
            {question.options.map(({ value, label }) => (
              <option key={value} value={`${question.id}:${value}`}>
                {label}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
    </div>
  );
}

function choiceText({ choices }: Inbox, choice: string): string {
  const question = choices.find(({ id }) => choice.startsWith(`${id}:`));
  const option = question?.options.find(({ value }) => choice === `${question.id}:${value}`);
  return question && option ? `${question.label}: ${option.label}` : choice;
}

export function FilterBar({ inbox, assignees, children }: Props): ReactNode {
  const t = useTranslate();
  const tag = languageTag(useLanguage());
  const filters = useFilters();
  const [isOpen, setOpen] = useState(false);
  const [clearings, setClearings] = useState(0);
  const { assignee, registration, from, until } = filters;
  const choices = choicesIn(filters);
  const people = [
    ...assignees.map((person) => ({ id: person.isYou ? 'me' : person.id, name: assigneeName(t, person, assignees) })),
    { id: 'nobody', name: t('Nobody') },
  ];
  const statuses = REGISTRATIONS.map((id) => ({ id, name: registrationName(t, id) }));

  const dayText = (day: string): string =>
    new Date(day).toLocaleDateString(tag, { dateStyle: 'medium', timeZone: 'UTC' });
  const chip = (name: FilterName, label: string, value?: string): Chip[] =>
    value ? [{ text: `${label}: ${value}`, remove: () => setFilter(name) }] : [];
  const chips: Chip[] = [
    ...chip('assignee', t('Assigned to'), assignee && (people.find(({ id }) => id === assignee)?.name ?? '…')),
    ...chip('registration', t('Registration'), registration && registrationName(t, registration)),
    ...chip('from', t('First day'), from && dayText(from)),
    ...chip('until', t('Last day'), until && dayText(until)),
    ...choices.map((choice) => ({
      text: choiceText(inbox, choice),
      remove: () => setFilter('choices', choices.filter((other) => other !== choice).join('\n')),
    })),
  ];
  const bind = (name: FilterName): { value: string; onChange: (event: { target: { value: string } }) => void } => ({
    value: filters[name] ?? '',
    onChange: ({ target }) => setFilter(name, target.value),
  });

  function clear(): void {
    clearFilters();
    setClearings(clearings + 1);
  }

  return (
    <div className="grid grid-cols-1 gap-3">
      <div className="studio-buttons">
        <SearchBox key={clearings} q={clearings > 0 ? '' : filters.q} />
        <button className="lum-button mr-auto gap-1.5" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          <ListFilter size={16} aria-hidden /> {t('Filters')}
        </button>
        {children}
      </div>
      {isOpen && (
        <div className="studio-card sm:grid-cols-3">
          <SelectField label={t('Assigned to')} none={t('Anyone')} options={people} {...bind('assignee')} />
          {inbox.hasRegistrations && (
            <SelectField label={t('Registration')} none={t('All')} options={statuses} {...bind('registration')} />
          )}
          {inbox.choices.length > 0 && <ChoiceSelect choices={inbox.choices} />}
          <DayField label={t('First day')} name="from" zone={inbox.timeZone} />
          <DayField label={t('Last day')} name="until" zone={inbox.timeZone} />
        </div>
      )}
      {chips.length > 0 && (
        <div className="studio-buttons text-sm">
          {chips.map(({ text, remove }) => (
            <button
              key={text}
              aria-label={t('Remove the filter {0}', text)}
              className="flex h-8 max-w-full cursor-pointer items-center gap-1.5 rounded-md bg-accent/10 px-2.5 hover:bg-accent/20"
              onClick={remove}
            >
              <span className="truncate">{text}</span> <X size={14} aria-hidden className="shrink-0" />
            </button>
          ))}
          <button className="studio-link ml-1" onClick={clear}>
            {t('Clear the filters')}
          </button>
        </div>
      )}
    </div>
  );
}
