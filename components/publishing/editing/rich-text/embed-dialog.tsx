import type { Editor } from '@tiptap/core';
import { type KeyboardEvent, type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import { pastedAddress, placeholderJson, recognizeEmbed, whyNotFramed } from '@/lib/definitions/rules';
import { fieldsOf, insertEmbed, PLACED_BLOCK, textOf } from './placed-block';

interface Props {
  editor: Editor;
  frameHosts: string[];
  onClose: () => void;
}

/** Inserts a video or a map, or changes the selected one. Its inputs have no names, as it stands inside the item's form. */
export function EmbedDialog({ editor, frameHosts, onClose }: Props): ReactNode {
  const t = useTranslate();
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  const [selected] = useState(() =>
    editor.isActive(PLACED_BLOCK, { block: 'embed' }) ? fieldsOf(editor.getAttributes(PLACED_BLOCK)) : undefined,
  );
  const [typed, setTyped] = useState({
    url: textOf(selected?.url),
    title: textOf(selected?.title),
    caption: textOf(selected?.caption),
  });
  useEffect(() => dialog.current?.showModal(), []);

  const url = pastedAddress(typed.url);
  const isAddress = /^https?:\/\/[^\s/]\S*$/i.test(url);
  const canApply = isAddress || (!url && !!selected?.file);

  function status(): string {
    if (!url) {
      return t('From YouTube, Vimeo, OpenStreetMap or Google Maps. You can also paste the code that they offer.');
    }
    const embed = recognizeEmbed(url, frameHosts);
    if (embed) return t('Nothing is loaded from {0} until a visitor clicks.', embed.provider);
    return isAddress ? `${t('It will be shown as a link.')} ${t(whyNotFramed(url))}` : t(whyNotFramed(url));
  }

  function apply(): void {
    const entries = Object.entries({ ...selected, url, title: typed.title.trim(), caption: typed.caption.trim() });
    const fields = Object.fromEntries(entries.filter(([, value]) => value !== ''));
    dialog.current?.close();
    editor.commands.focus();
    if (selected) editor.commands.updateAttributes(PLACED_BLOCK, { fields: placeholderJson(fields) });
    else insertEmbed(editor, fields);
  }

  function remove(): void {
    dialog.current?.close();
    editor.chain().focus().deleteSelection().run();
  }

  function applyOnEnter(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    if (canApply) apply();
  }

  function input(key: keyof typeof typed, label: string, maxLength?: number, hint?: string): ReactNode {
    return (
      <div className="lum-field">
        <label htmlFor={id + key}>{label}</label>
        <input
          id={id + key}
          value={typed[key]}
          maxLength={maxLength}
          autoComplete="off"
          aria-describedby={hint && `${id}${key}-hint`}
          onChange={({ target }) => setTyped({ ...typed, [key]: target.value })}
          onKeyDown={applyOnEnter}
        />
        {hint && (
          <p id={`${id}${key}-hint`} className="lum-hint" aria-live="polite">
            {hint}
          </p>
        )}
      </div>
    );
  }

  return (
    <dialog ref={dialog} className="lum-library lum-embed-dialog" aria-labelledby={id} onClose={onClose}>
      <h2 id={id}>{t('Video or map')}</h2>
      {input('url', t('Address'), undefined, status())}
      {input('title', t('Title'), 255, t('Visitors see it before they click, and screen readers read it out.'))}
      {input('caption', t('Caption'), 1000)}
      <div className="lum-buttons">
        <button type="button" className="lum-button lum-primary" disabled={!canApply} onClick={apply}>
          {selected ? t('Apply') : t('Insert')}
        </button>
        <button type="button" className="lum-button" onClick={() => dialog.current?.close()}>
          {t('Cancel')}
        </button>
        {selected && (
          <button type="button" className="lum-button lum-danger" onClick={remove}>
            {t('Remove')}
          </button>
        )}
      </div>
    </dialog>
  );
}
