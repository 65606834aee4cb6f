'use client';

import { ArrowRight, Code, List, PenLine, User, Users } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Autocomplete, Dialog, Input, Menu, MenuItem, Modal, ModalOverlay, TextField } from 'react-aria-components';
import { reasonOf, useOperation } from '@/components/kit/calls';
import { KIND_ICONS, kindNames } from '@/components/kit/names';
import { useDebounced } from '@/components/kit/use-debounced';
import { useLanguage, useTranslate } from '@/components/ui/language';
import { containsText } from '@/lib/base/language';
import type { AreaLink } from '../area-links';

const ICONS = { ...KIND_ICONS, screen: ArrowRight, list: List, item: PenLine, design: Code, user: User, group: Users };

const DEBOUNCE_MS = 120;

export function CommandPalette({ screens, onClose }: { screens: AreaLink[]; onClose: () => void }): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const [text, setText] = useState('');
  const typed = text.trim();
  const q = useDebounced(typed, DEBOUNCE_MS);
  const { data, error, isLoading } = useOperation('find', q ? { q, language } : undefined);

  const tabsByScreen: Record<string, Record<string, string>> = {
    '/admin/people': { users: t('Users'), groups: t('Groups'), audit: t('Audit trail') },
    '/admin/system': {
      jobs: t('Jobs'),
      mail: t('Mail'),
      cache: t('Cache'),
      webhooks: t('Webhooks'),
      services: t('Services'),
    },
  };
  const places = screens.flatMap(({ href, name }) => {
    const tabs = q ? Object.entries(tabsByScreen[href] ?? {}) : [];
    const tabLinks = tabs.map(([tab, label]) => ({ href: `${href}?tab=${tab}`, name: label, note: name }));
    return [{ href, name, note: '' }, ...tabLinks];
  });
  const kinds = {
    ...kindNames(t),
    screen: '',
    list: t('Content'),
    item: t('Item'),
    design: t('Design'),
    user: t('User'),
    group: t('Group'),
  };
  const matchingScreens = places
    .filter(({ name }) => containsText(name, typed))
    .map((place) => ({ ...place, kind: 'screen' as const }));
  const isTyping = q !== typed;
  const serverResults = isTyping ? [] : (data?.items ?? []);
  const results = [...matchingScreens, ...serverResults];
  const isBusy = isLoading || isTyping;

  return (
    <ModalOverlay isOpen isDismissable onOpenChange={onClose} className="studio-overlay">
      <Modal className="studio-modal max-w-xl">
        <Dialog aria-label={t('Find anything')} className="outline-none">
          <Autocomplete inputValue={text} onInputChange={setText}>
            {/* eslint-disable-next-line jsx-a11y/no-autofocus -- it is all that the dialog is for */}
            <TextField aria-label={t('Find anything')} autoFocus>
              <Input
                placeholder={t('Find a page, an item, a person or a style')}
                className="h-13 w-full border-b border-line px-4 text-base outline-none"
              />
            </TextField>
            <Menu
              aria-label={t('Results')}
              className="max-h-[60vh] overflow-y-auto p-1.5 text-sm outline-none"
              renderEmptyState={() => {
                const progress = isBusy ? t('Loading…') : t('Nothing found.');
                return <p className="studio-loading">{error ? t(reasonOf(error)) : progress}</p>;
              }}
            >
              {results.map(({ href, name, note, kind }) => {
                const Icon = ICONS[kind];
                return (
                  <MenuItem key={href} id={href} href={href} textValue={name} className="studio-option">
                    <Icon size={16} className="shrink-0 text-muted" />
                    <span slot="label" className="max-w-4/5">
                      {name}
                    </span>{' '}
                    <span slot="description">{[kinds[kind], note].filter(Boolean).join(' · ')}</span>
                  </MenuItem>
                );
              })}
            </Menu>
          </Autocomplete>
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}
