'use client';

import type { FormEvent, MouseEvent, ReactNode } from 'react';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { FieldErrors } from '@/components/kit/form';
import type { Section } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { scrollLinkIntoView } from '@/components/ui/scroll-link-into-view';
import { languageName } from '@/lib/base/language';
import type { Blueprint } from '@/lib/definitions/blueprints';
import { EditingContext } from './editing';
import { SaveOutcome } from './save-outcome';
import type { Builder } from './use-builder';

interface Props<Built> {
  builder: Builder<Built>;
  title: string;
  parent: { label: string; href: string };
  /** Beside the title. */
  actions?: ReactNode;
  tabs: (Section | false | undefined)[];
  /** Screens of their own, which stand after the tabs. */
  links?: { label: string; href: string }[];
  /** Saving makes it. */
  isNew?: boolean;
  /** Above the tabs. */
  children?: ReactNode;
}

export function BuilderFrame<Built extends Blueprint>(props: Props<Built>): ReactNode {
  const { builder, title, parent, actions, links = [], isNew, children } = props;
  const { draft, saving, editing, locales } = builder;
  const t = useTranslate();
  const tabs = props.tabs.filter((tab) => !!tab);
  const current = tabs.find(({ id }) => id === builder.tab) ?? tabs[0];
  if (builder.isLeaving) return <p className="studio-loading">{t('Loading…')}</p>;

  function openTab(event: MouseEvent, id: string): void {
    event.preventDefault();
    builder.setTab(id);
  }

  function noteChange({ target }: FormEvent): void {
    if (target instanceof Element) saving.forgetProblem(target.getAttribute('name') ?? '');
  }

  function discard(): void {
    draft.discard();
    saving.forget();
  }

  return (
    <EditingContext value={editing}>
      <ScreenHeading title={title} parent={parent}>
        {actions && <div className="studio-buttons">{actions}</div>}
      </ScreenHeading>
      {children}
      <div className="builder-bar">
        <nav aria-label={t('Sections')} className="studio-tabs min-w-0 flex-auto">
          {tabs.map(({ id, label }) => (
            // Changing tabs loses nothing, and a link with a target is not asked about.
            <a
              key={id}
              ref={id === current?.id ? scrollLinkIntoView : undefined}
              href={`?tab=${id}`}
              target="_self"
              aria-current={id === current?.id ? 'page' : undefined}
              onClick={(event) => openTab(event, id)}
            >
              {label}
            </a>
          ))}
          {links.map(({ label, href }) => (
            <a key={href} href={href}>
              {label}
            </a>
          ))}
        </nav>
        <div className="studio-buttons ml-auto">
          {locales.length > 1 && (
            <select
              aria-label={t('Language of the texts')}
              title={t('Language of the texts')}
              className="studio-select h-10"
              value={editing.locale}
              onChange={({ target }) => builder.setLocale(target.value)}
            >
              {locales.map((locale) => (
                <option key={locale} value={locale}>
                  {languageName(locale, locales)}
                </option>
              ))}
            </select>
          )}
          {draft.isChanged && !isNew && (
            <button className="lum-button" onClick={discard}>
              {t('Discard')}
            </button>
          )}
          <button
            className="lum-button lum-primary"
            aria-disabled={saving.isBusy}
            onClick={({ detail }) => detail <= 1 && saving.save()}
          >
            {isNew ? t('Create') : t('Save')}
          </button>
        </div>
      </div>
      <SaveOutcome builder={builder} />
      <FieldErrors value={saving.problems ?? {}}>
        <div key={current?.id} className="grid grid-cols-1 gap-5" onChange={noteChange}>
          {current?.content}
        </div>
      </FieldErrors>
      <p aria-live="polite" className="sr-only">
        {builder.announcement}
      </p>
    </EditingContext>
  );
}
