'use client';

import { type ComponentProps, type ReactNode, use, useState } from 'react';
import { TextArea, TextField } from '@/components/kit/fields';
import { FieldErrors } from '@/components/kit/form';
import { useTranslate } from '@/components/ui/language';
import type { Words } from '@/lib/definitions/blueprints';
import { useEditing } from './editing';
import { isSame } from './model/merge';
import { isWithin } from './model/problems';
import { withText } from './model/words';

const MAX_TEXT_LENGTH = 2000;

interface Props<Value> extends Pick<ComponentProps<'input'>, 'placeholder' | 'min' | 'max' | 'step' | 'maxLength'> {
  label: string;
  name: string;
  hint?: string;
  value: Value | undefined;
}

/** A text in the language being written. While it has none, what visitors would get shows through. */
export function WordsField(props: Props<Words> & { rows?: number; onChange: (words: Words) => void }): ReactNode {
  const { label, name, hint, value, rows, maxLength = MAX_TEXT_LENGTH, onChange } = props;
  const { locale, textOf } = useEditing();
  const shared = {
    label,
    name,
    hint,
    maxLength,
    value: value?.[locale] ?? '',
    placeholder: textOf(value) || props.placeholder,
    onChange: ({ target }: { target: { value: string } }) => onChange(withText(value, locale, target.value)),
  };
  return rows ? <TextArea rows={rows} {...shared} /> : <TextField {...shared} />;
}

/** Shows what is typed for as long as that still means the value, so that `1.` or `a, ` can be typed on. */
function useTyped<Value>(
  value: Value,
  written: string,
  read: (text: string) => Value,
): [string, (text: string) => void] {
  const [typed, setTyped] = useState<string>();
  return [typed !== undefined && isSame(read(typed), value) ? typed : written, setTyped];
}

const readNumber = (text: string): number | undefined => (text === '' ? undefined : Number(text));

export function NumberField({
  value,
  onChange,
  ...input
}: Props<number> & { onChange: (value?: number) => void }): ReactNode {
  const [text, setText] = useTyped(value, String(value ?? ''), readNumber);
  function type(typed: string): void {
    setText(typed);
    onChange(readNumber(typed));
  }
  return <TextField type="number" {...input} value={text} onChange={({ target }) => type(target.value)} />;
}

interface ListProps extends Props<string[]> {
  read: (text: string) => string[];
  onChange: (values: string[]) => void;
}

/** Several short values on one line. */
export function ListField({ value = [], read, onChange, ...input }: ListProps): ReactNode {
  const [text, setText] = useTyped(value, value.join(', '), read);
  function type(typed: string): void {
    setText(typed);
    onChange(read(typed));
  }
  return <TextField autoCapitalize="none" {...input} value={text} onChange={({ target }) => type(target.value)} />;
}

/** The problems of a part that has no input of its own to show them. */
export function ProblemsAt({ name, isDeep }: { name: string; isDeep?: boolean }): ReactNode {
  const t = useTranslate();
  const own = Object.entries(use(FieldErrors)).filter(([key]) => (isDeep ? isWithin(key, name) : key === name));
  return own.map(([key, problem]) => (
    <p key={key} role="alert" tabIndex={-1} data-name={key} className="lum-error outline-none">
      {t(problem)}
    </p>
  ));
}
