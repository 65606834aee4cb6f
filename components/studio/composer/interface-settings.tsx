'use client';

import type { ReactNode } from 'react';
import { useOperation } from '@/components/kit/calls';
import { asOptions, SelectField } from '@/components/kit/fields';
import { type BagPatch, PropertyBag } from '@/components/kit/property-bag';
import { Loaded } from '@/components/kit/screen';
import { useLanguage, useTranslate } from '@/components/ui/language';
import { RowsForm } from './rows-form';
import type { Composing, Placed } from './use-composing';

export function InterfaceSettings({ composing, placed }: { composing: Composing; placed: Placed }): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const { title, offer } = composing.describe(placed);
  const { serviceInstanceId: id, interfaceId, properties } = placed;
  const templateId = composing.choices?.inherited.find((inherited) => inherited.id === placed.id)?.pageId;
  const rows = useOperation('describeRows', offer?.hasRows && !templateId ? { id, interfaceId, language } : undefined);

  function setProperties(patch: BagPatch): void {
    const remaining = Object.entries({ ...properties, ...patch }).flatMap(([name, values]) =>
      values ? [[name, values] as const] : [],
    );
    composing.update({ ...placed, properties: Object.fromEntries(remaining) });
  }

  function saveProperties(patch: BagPatch): Promise<object> {
    setProperties(patch);
    return Promise.resolve({});
  }

  return (
    <section aria-label={title} className="grid grid-cols-1 gap-4 p-1">
      <h2 ref={takeFocus} tabIndex={-1} className="font-semibold wrap-anywhere outline-none">
        {title}
      </h2>
      {templateId ? (
        <>
          <p className="lum-hint">{t('It comes from a template, and is changed there for all its pages.')}</p>
          <a href={`/admin/compose/${templateId}`} className="lum-button justify-self-start">
            {t('Compose the template')}
          </a>
        </>
      ) : (
        <>
          <SelectField
            label={t('Style')}
            none={t('Default')}
            options={offer?.styles ?? []}
            value={placed.styleId ?? ''}
            onChange={({ target }) => composing.update({ ...placed, styleId: target.value || null })}
          />
          <SelectField
            label={t('Holder')}
            options={asOptions(composing.holders)}
            value={placed.holder}
            onChange={({ target }) => composing.put(placed, { holder: target.value })}
          />
          {offer?.hasRows && (
            <Loaded from={rows}>
              {(source) => <RowsForm source={source} properties={properties} onChange={setProperties} />}
            </Loaded>
          )}
          <details className="border-t border-line pt-3">
            <summary className="mb-2 cursor-pointer text-sm font-medium">{t('Properties')}</summary>
            <PropertyBag own={properties} save={saveProperties} isDraft />
          </details>
          <button className="lum-button lum-danger justify-self-start" onClick={() => composing.remove(placed)}>
            {t('Remove from the page')}
          </button>
        </>
      )}
    </section>
  );
}

/** The button that opened the settings is gone. */
function takeFocus(heading: HTMLElement | null): void {
  heading?.focus({ preventScroll: true });
}
