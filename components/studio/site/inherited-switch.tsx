'use client';

import type { ReactNode } from 'react';
import { optionsOf, SelectField } from '@/components/kit/fields';
import type { Node } from '@/components/kit/names';
import { useTranslate } from '@/components/ui/language';
import { inheritedValue, ownProperties } from './update-node';

interface Props {
  node: Node;
  /** Of the property, and of the field. */
  name: string;
  label: string;
  /** By value. */
  texts: Record<string, string>;
  byDefault: string;
}

/** Chooses a property's value, or leaves it to what is above. */
export function InheritedSwitch({ node, name, label, texts, byDefault }: Props): ReactNode {
  const t = useTranslate();
  const [inherited = byDefault] = inheritedValue(node, name) ?? [];
  return (
    <SelectField
      name={name}
      label={label}
      none={t('Inherited: {0}', texts[inherited] ?? inherited)}
      options={optionsOf(texts)}
      defaultValue={ownProperties(node)[name]?.[0]}
    />
  );
}
