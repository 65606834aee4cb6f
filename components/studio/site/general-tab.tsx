'use client';

import type { ReactNode } from 'react';
import { call, type Input } from '@/components/kit/calls';
import { Check, type Option, SelectField, TextArea, TextField } from '@/components/kit/fields';
import { Form, type FormValues } from '@/components/kit/form';
import { type Node } from '@/components/kit/names';
import { Card } from '@/components/kit/screen';
import { useLanguage, useTranslate } from '@/components/ui/language';
import { localeName } from '@/lib/base/language';
import { FirstVisitCard } from './first-visit-card';
import { InheritedSwitch } from './inherited-switch';
import { PreviewAddressCard } from './preview-address-card';
import { WebsiteCard } from './website-card';

function readInstance(form: FormValues): Omit<Input<'updateServiceInstance'>, 'id'> {
  return { name: form.text('name'), restName: form.orNull('restName') };
}

export function GeneralTab({ node }: { node: Node }): ReactNode {
  const t = useTranslate();
  const { id, instance, website } = node;
  if (instance) {
    return (
      <Card title={t('Service instance')}>
        <Form
          revision={node.revision}
          submit={(form) => call('updateServiceInstance', { id, ...form.changes(readInstance) })}
        >
          <TextField name="name" label={t('Name')} defaultValue={instance.name} required />
          <TextField
            name="restName"
            label={t('REST name')}
            hint={t('With one, programs can read its lists at /lumis/api/rest/<name>/lumgetdata/…')}
            defaultValue={instance.restName ?? ''}
          />
        </Form>
      </Card>
    );
  }
  return (
    <>
      {node.kind === 'website' && website && node.may.administer && <WebsiteCard website={website} />}
      {node.kind === 'website' && website && website.locales.length > 1 && <FirstVisitCard node={node} />}
      <NodeCard node={node} />
      {node.kind === 'website' && <PreviewAddressCard node={node} />}
    </>
  );
}

function NodeCard({ node }: { node: Node }): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const { id, kind, channel, page } = node;
  const settings = channel ?? page;
  if (!settings) return null;
  const [defaultLocale = 'en_US', ...otherLocales] = node.website?.locales ?? [];
  const isPage = kind === 'page';
  const isListed = kind === 'page' || kind === 'channel';

  function read(form: FormValues): Omit<Input<'updateChannel'>, 'id'> {
    const textsOf = (prefix: string): Record<'slug' | 'description', string | null> => ({
      slug: form.orNull(`${prefix}slug`),
      description: form.orNull(`${prefix}description`),
    });
    const translations = otherLocales.map((locale) => {
      const prefix = `translations.${locale}.`;
      const texts = { name: form.orNull(`${prefix}name`) ?? undefined, ...textsOf(prefix) };
      return [locale, Object.values(texts).some(Boolean) ? texts : null] as const;
    });
    const titles = (isPage ? [defaultLocale, ...otherLocales] : []).map(
      (locale) => [`seoTitle.${locale}`, form.orNull(`seoTitle.${locale}`)] as const,
    );
    return {
      name: form.text('name'),
      ...textsOf(''),
      hidden: isListed ? form.isOn('hidden') : undefined,
      translations: Object.fromEntries(translations),
      properties: { seoNoIndex: form.orNull('seoNoIndex'), ...Object.fromEntries(titles) },
      ...(channel && { theme: form.orNull('theme'), defaultTemplateId: form.orNull('defaultTemplateId') }),
    };
  }

  function save(form: FormValues): Promise<unknown> {
    return call(page ? 'updatePage' : 'updateChannel', { id, ...form.changes(read, 'properties', 'translations') });
  }

  function renderTextFields(locale: string): ReactNode {
    const isDefault = locale === defaultLocale;
    const prefix = isDefault ? '' : `translations.${locale}.`;
    const texts = isDefault ? settings : settings?.translations[locale];
    return (
      <>
        <TextField name={`${prefix}name`} label={t('Name')} defaultValue={texts?.name} required={!prefix} />
        <div hidden={!isListed}>
          <TextField
            name={`${prefix}slug`}
            label={t('Slug')}
            hint={prefix ? undefined : t('Stands for the name in its address. The former address will redirect.')}
            defaultValue={texts?.slug ?? ''}
          />
        </div>
        {isPage && (
          <TextField
            name={`seoTitle.${locale}`}
            label={t('Title for search engines')}
            defaultValue={settings?.properties[`seoTitle.${locale}`]?.[0]}
          />
        )}
        <TextArea
          name={`${prefix}description`}
          label={t('Description')}
          hint={isPage && !prefix ? t('Search engines show it below the title.') : undefined}
          defaultValue={texts?.description ?? ''}
        />
      </>
    );
  }

  const inheritedLabel = (options: Option[], value: string | null): string =>
    value ? t('Inherited: {0}', options.find((option) => option.id === value)?.name ?? value) : t('None');
  return (
    <Card title={channel ? t('Name and look') : t('Name and description')}>
      <Form revision={node.revision} submit={save}>
        {renderTextFields(defaultLocale)}
        {isListed && <Check name="hidden" label={t('Hidden from menus')} defaultChecked={settings.hidden} />}
        {channel && (
          <div className="grid max-w-xl gap-4 sm:grid-cols-2">
            <SelectField
              name="theme"
              label={t('Theme')}
              none={inheritedLabel(node.themes, node.inheritedTheme)}
              options={node.themes}
              defaultValue={channel.theme}
            />
            <SelectField
              name="defaultTemplateId"
              label={t('Template of new pages')}
              none={inheritedLabel(node.templates, node.inheritedTemplateId)}
              options={node.templates}
              defaultValue={channel.defaultTemplateId}
            />
          </div>
        )}
        <InheritedSwitch
          node={node}
          name="seoNoIndex"
          label={t('Search engines')}
          texts={{ false: t('May list it'), true: t('Must not list it') }}
          byDefault="false"
        />
        {otherLocales.map((locale) => (
          <fieldset key={locale} className="grid grid-cols-1 gap-4 border-t border-line pt-3">
            <legend className="pr-3 text-sm font-semibold">{localeName(locale, language)}</legend>
            {renderTextFields(locale)}
          </fieldset>
        ))}
      </Form>
    </Card>
  );
}
