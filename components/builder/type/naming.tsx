'use client';

import type { ReactNode } from 'react';
import { EntryIcon } from '@/components/admin/side-bar/entry-icon';
import { Card } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import type { TypeBlueprint } from '@/lib/definitions/blueprints';
import { WordsField } from '../inputs';

interface Props {
  type: TypeBlueprint;
  set: (changes: Partial<TypeBlueprint>) => void;
  note?: string;
  children?: ReactNode;
}

export function Naming({ type, set, note, children }: Props): ReactNode {
  const t = useTranslate();
  // prettier-ignore
  const icons = {
    layers: t('Layers'), book: t('Book'), 'graduation-cap': t('Graduation cap'), users: t('People'), briefcase: t('Briefcase'),
    calendar: t('Calendar'), 'map-pin': t('Place'), ticket: t('Ticket'), newspaper: t('Newspaper'), megaphone: t('Megaphone'),
    'file-text': t('Document'), image: t('Picture'),
  };
  return (
    <Card title={t('Name')} note={note}>
      <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
        <WordsField
          label={t('Together they are called')}
          name="name"
          placeholder={t('Such as Courses')}
          maxLength={200}
          value={type.name}
          onChange={(name) => set({ name })}
        />
        <WordsField
          label={t('One of them is called')}
          name="itemName"
          placeholder={t('Such as Course')}
          maxLength={200}
          value={type.itemName}
          onChange={(itemName) => set({ itemName })}
        />
        <fieldset className="min-w-0">
          <legend className="mb-1.5 text-sm font-medium">{t('Icon')}</legend>
          <div className="flex flex-wrap gap-1">
            {Object.entries(icons).map(([icon, name]) => (
              <label key={icon} title={name} className="builder-tile size-9 items-center justify-center sm:size-8">
                <input
                  type="radio"
                  name="icon"
                  aria-label={name}
                  checked={(type.icon ?? 'layers') === icon}
                  onChange={() => set({ icon })}
                />
                <EntryIcon name={icon} />
              </label>
            ))}
          </div>
        </fieldset>
        {children}
      </div>
    </Card>
  );
}
