'use client';

import { LayoutGrid, LayoutList, Table } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Option, SelectField } from '@/components/kit/fields';
import { Card } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import type { TypeBlueprint } from '@/lib/definitions/blueprints';
import { useEditing } from '../editing';
import { ProblemsAt } from '../inputs';
import { withPicture } from '../model/first-picture';
import { fieldsFor, type Use } from '../model/kinds';
import { toggled } from '../model/lists';

interface Props {
  type: TypeBlueprint;
  set: (changes: Partial<TypeBlueprint>) => void;
}

export function DisplayTab({ type, set }: Props): ReactNode {
  const t = useTranslate();
  const { labelOf } = useEditing();
  const { fields, order } = type;
  const offered = (use: Use): Option[] =>
    fieldsFor(use, fields).map((field) => ({ id: field.id, name: labelOf(field) }));
  const layouts = [
    { id: 'list', name: t('List'), icon: <LayoutList size={20} aria-hidden /> },
    { id: 'cards', name: t('Cards'), icon: <LayoutGrid size={20} aria-hidden /> },
    { id: 'table', name: t('Table'), icon: <Table size={20} aria-hidden /> },
  ] as const;

  /** What is ticked is shown in the order of the fields. */
  function renderChecks(
    key: 'listedFieldIds' | 'filterFieldIds',
    legend: string,
    options: Option[],
    empty: string,
  ): ReactNode {
    function toggle(id: string, isChecked: boolean): void {
      const ids = toggled(type[key], id, isChecked);
      set({ [key]: fields.map((field) => field.id).filter((each) => ids.includes(each)) });
    }
    return (
      <fieldset className="min-w-0">
        <legend className="mb-1.5 text-sm font-medium">{legend}</legend>
        {options.length === 0 && <p className="lum-hint">{empty}</p>}
        <div className="grid grid-cols-1 gap-2 text-sm sm:grid-cols-3">
          {options.map(({ id, name }) => (
            <label key={id} className="flex items-center gap-2 wrap-anywhere">
              <input
                type="checkbox"
                className="shrink-0"
                checked={type[key].includes(id)}
                onChange={({ target }) => toggle(id, target.checked)}
              />
              {name}
            </label>
          ))}
        </div>
        <ProblemsAt name={key} />
      </fieldset>
    );
  }

  return (
    <>
      <Card title={t('Each item')} note={t('These stand for an item in lists, in the search and in feeds.')}>
        <div className="grid grid-cols-1 gap-4 sm:grid-cols-3">
          <SelectField
            label={t('Title')}
            name="titleFieldId"
            options={offered('title')}
            value={type.titleFieldId}
            onChange={({ target }) => set({ titleFieldId: target.value })}
          />
          <SelectField
            label={t('Summary')}
            name="summaryFieldId"
            none={t('None')}
            options={offered('summary')}
            value={type.summaryFieldId ?? ''}
            onChange={({ target }) => set({ summaryFieldId: target.value || undefined })}
          />
          <SelectField
            label={t('Picture')}
            name="imageFieldId"
            none={t('None')}
            options={offered('picture')}
            value={type.imageFieldId ?? ''}
            onChange={({ target }) => set(withPicture(type, target.value || undefined))}
          />
        </div>
      </Card>
      <Card title={t('The list on the site')}>
        <fieldset className="min-w-0">
          <legend className="mb-1.5 text-sm font-medium">{t('Layout')}</legend>
          <div className="grid max-w-md grid-cols-3 gap-2">
            {layouts.map(({ id, name, icon }) => (
              <label key={id} className="builder-tile flex-col items-center gap-1.5 p-3">
                <input type="radio" name="layout" checked={type.layout === id} onChange={() => set({ layout: id })} />
                {icon}
                {name}
              </label>
            ))}
          </div>
        </fieldset>
        {renderChecks(
          'listedFieldIds',
          t('Also shown in the list'),
          offered('column').filter(({ id }) => id !== type.titleFieldId),
          t('There are no other fields yet.'),
        )}
        <div className="grid grid-cols-1 gap-4 sm:grid-cols-3">
          <SelectField
            label={t('Order')}
            name="order.fieldId"
            none={t('Newest first')}
            options={offered('order')}
            value={order?.fieldId ?? ''}
            onChange={({ target }) =>
              set({ order: target.value ? { fieldId: target.value, isDescending: false } : undefined })
            }
          />
          {order && (
            <SelectField
              label={t('Direction')}
              none={t('A to Z, lowest or earliest first')}
              options={[{ id: 'descending', name: t('Z to A, highest or latest first') }]}
              value={order.isDescending ? 'descending' : ''}
              onChange={({ target }) => set({ order: { ...order, isDescending: target.value !== '' } })}
            />
          )}
        </div>
        {renderChecks(
          'filterFieldIds',
          t('Visitors can filter by'),
          offered('filter'),
          t('There are no other fields yet.'),
        )}
      </Card>
    </>
  );
}
