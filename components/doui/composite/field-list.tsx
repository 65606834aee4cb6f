import { ArrowDown, ArrowUp, X } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { flushSync } from 'react-dom';
import type { FieldListView, MemberView } from '@/lib/rendering/doui';
import { FieldGroup } from '../field-group';
import { type Entry, useEntries } from './use-entries';

const FIRST_INPUT = 'input:not([type=hidden]), select, textarea, button';

interface Props {
  view: FieldListView;
  renderEntry: (entry: MemberView) => ReactNode;
}

export function FieldList({ view, renderEntry }: Props): ReactNode {
  const { name, template, texts, maxEntries, isReadOnly } = view;
  const { entries, add, move, setRemoved } = useEntries(view);
  const list = useRef<HTMLOListElement>(null);
  const present = entries.filter(({ isRemoved }) => !isRemoved);
  const isFull = present.length >= maxEntries;
  const withLabel = (text: string): string => text.replace('{0}', () => template.label);

  function focusIn(key: string, selector: string): void {
    const item = list.current?.querySelector(`:scope > [data-key="${key}"]`);
    item?.querySelector<HTMLElement>(selector)?.focus();
  }

  function addEntry(): void {
    const key = flushSync(add);
    focusIn(key, FIRST_INPUT);
  }

  /** An element loses the focus when it moves or is hidden. */
  function moveEntry(entry: Entry, direction: -1 | 1): void {
    flushSync(() => move(entry, direction));
    focusIn(entry.key, `:scope > .lum-entry-actions [data-direction="${direction}"]`);
  }

  function toggleEntry(entry: Entry): void {
    flushSync(() => setRemoved(entry, !entry.isRemoved));
    focusIn(entry.key, entry.isRemoved ? FIRST_INPUT : ':scope > .lum-entry-removed button');
  }

  function renderActions(entry: Entry, label: string): ReactNode {
    return (
      <div className="lum-entry-actions">
        <button
          type="button"
          data-direction={-1}
          title={texts.moveUp}
          aria-label={`${texts.moveUp}: ${label}`}
          aria-disabled={entry === present[0]}
          onClick={() => moveEntry(entry, -1)}
        >
          <ArrowUp aria-hidden />
        </button>
        <button
          type="button"
          data-direction={1}
          title={texts.moveDown}
          aria-label={`${texts.moveDown}: ${label}`}
          aria-disabled={entry === present.at(-1)}
          onClick={() => moveEntry(entry, 1)}
        >
          <ArrowDown aria-hidden />
        </button>
        <button
          type="button"
          title={texts.remove}
          aria-label={`${texts.remove}: ${label}`}
          onClick={() => toggleEntry(entry)}
        >
          <X aria-hidden />
        </button>
      </div>
    );
  }

  return (
    <FieldGroup view={view}>
      <ol ref={list} className="lum-entry-list">
        {entries.map((entry) => {
          const label = `${template.label} ${present.indexOf(entry) + 1}`;
          return (
            <li key={entry.key} data-key={entry.key} className="lum-entry">
              <fieldset disabled={entry.isRemoved} hidden={entry.isRemoved}>
                <input type="hidden" name={name} value={entry.key} />
                {renderEntry({ ...entry.view, label })}
              </fieldset>
              {!entry.isRemoved && !isReadOnly && renderActions(entry, label)}
              {entry.isRemoved && (
                <p role="status" className="lum-entry-removed">
                  {withLabel(texts.removed)}
                  <button type="button" disabled={isFull} onClick={() => toggleEntry(entry)}>
                    {texts.undo}
                  </button>
                </p>
              )}
            </li>
          );
        })}
      </ol>
      {isFull && <p className="lum-hint">{texts.full.replace('{0}', String(maxEntries))}</p>}
      {!isFull && !isReadOnly && (
        <>
          <button type="button" className="lum-button lum-entry-add" onClick={addEntry}>
            {withLabel(texts.add)}
          </button>
          {/* Without scripts, each save offers one more entry. One that stays empty is dropped. */}
          <noscript>
            <input type="hidden" name={name} value={template.name.slice(name.length + 1)} />
            {renderEntry(template)}
          </noscript>
        </>
      )}
    </FieldGroup>
  );
}
