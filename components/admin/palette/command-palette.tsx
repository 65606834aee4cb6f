'use client';

import { type ReactNode, useState } from 'react';
import {
  Autocomplete,
  Dialog,
  Header,
  Input,
  Menu,
  MenuItem,
  MenuSection,
  Modal,
  ModalOverlay,
  TextField,
} from 'react-aria-components';
import { reasonOf } from '@/components/kit/calls';
import { useTranslate } from '@/components/ui/language';
import { switchLanguage } from '../preferences';
import { EntryIcon } from '../side-bar/entry-icon';
import { SIGN_OUT_FORM } from '../side-bar/person-menu';
import { addRecent } from './recents';
import { type Result, useResults } from './use-results';

const idOf = ({ commandId, href }: Result): string | undefined => commandId ?? href;

export function CommandPalette({ personId, onClose }: { personId: string; onClose: () => void }): ReactNode {
  const t = useTranslate();
  const [text, setText] = useState('');
  const typed = text.trim();
  const { groups, isBusy, error } = useResults(personId, typed);
  const filled = groups.filter(({ results }) => results.length > 0);
  const first = filled[0]?.results[0];
  // Autocomplete focuses the first result once for each letter, which misses one that arrives later. A new menu never does.
  const menuKey = JSON.stringify([text, first && idOf(first)]);

  function choose({ href, language, ...result }: Result): void {
    if (href) addRecent(personId, { ...result, href });
    else if (language) switchLanguage(language);
    else document.forms.namedItem(SIGN_OUT_FORM)?.requestSubmit();
    // A link to a card of this very screen loads nothing.
    if (href?.includes('#')) setTimeout(onClose);
  }

  function renderResult(result: Result): ReactNode {
    const { href, name, note, icon } = result;
    const id = idOf(result);
    // React Aria takes an `href` that is undefined for a link too.
    const link = href ? { href } : undefined;
    return (
      <MenuItem key={id} id={id} {...link} textValue={name} className="studio-option" onAction={() => choose(result)}>
        <span className="text-muted">
          <EntryIcon name={icon} />
        </span>
        <span slot="label" className="max-w-2/3">
          {name}
        </span>{' '}
        <span slot="description">{note}</span>
      </MenuItem>
    );
  }

  return (
    <ModalOverlay isOpen isDismissable onOpenChange={onClose} className="studio-overlay">
      <Modal className="studio-modal max-w-xl">
        <Dialog aria-label={t('Find anything')} className="outline-none">
          <Autocomplete inputValue={text} onInputChange={setText} disableAutoFocusFirst>
            {/* eslint-disable-next-line jsx-a11y/no-autofocus -- it is all that the dialog is for */}
            <TextField aria-label={t('Find anything')} autoFocus>
              <Input
                placeholder={t('Find a page, a file, a setting or an action')}
                className="h-13 w-full border-b border-line px-4 text-base outline-none"
              />
            </TextField>
            <Menu
              key={menuKey}
              // eslint-disable-next-line jsx-a11y/no-autofocus -- the caret stays in the input
              autoFocus={typed ? 'first' : undefined}
              aria-label={t('Results')}
              className="max-h-[60vh] overflow-y-auto p-1.5 text-sm outline-none"
              renderEmptyState={() => {
                const progress = isBusy ? t('Loading…') : t('Nothing found.');
                return <p className="studio-loading">{error ? t(reasonOf(error)) : progress}</p>;
              }}
            >
              {filled.map(({ title, results }) => (
                <MenuSection key={title} id={title}>
                  <Header className="px-2.5 pt-2 pb-1 text-xs text-muted">{title}</Header>
                  {results.map(renderResult)}
                </MenuSection>
              ))}
            </Menu>
          </Autocomplete>
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}
