import type { Editor } from '@tiptap/core';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import { addressOf, useLinkSearch } from './use-link-search';

export function LinkDialog({ editor, url, onClose }: { editor: Editor; url: string; onClose: () => void }): ReactNode {
  const t = useTranslate();
  const dialog = useRef<HTMLDialogElement>(null);
  const [currentHref] = useState(() => String(editor.getAttributes('link').href ?? ''));
  const [q, setQ] = useState(currentHref);
  const results = useLinkSearch(url, q);
  useEffect(() => dialog.current?.showModal(), []);

  function apply(href?: string, text = href): void {
    dialog.current?.close();
    const chain = editor.chain().focus().extendMarkRange('link');
    if (!href) chain.unsetLink().run();
    else if (editor.state.selection.empty && !currentHref) {
      chain.insertContent({ type: 'text', text, marks: [{ type: 'link', attrs: { href } }] }).run();
    } else chain.setLink({ href }).run();
  }
  const address = addressOf(q.trim());
  function applyTyped(): void {
    // The address of one of the portal's own pages is stored by id too.
    const target = address
      ? results.find(({ path }) => address === path || address === location.origin + path)
      : results[0];
    if (target ?? address) apply(target?.href ?? address, target?.title);
  }
  return (
    <dialog ref={dialog} className="lum-library lum-link-dialog" aria-label={t('Link')} onClose={onClose}>
      <div className="lum-library-bar">
        <input
          aria-label={t('A title to search for, or an address')}
          placeholder={t('A title to search for, or an address')}
          value={q}
          onChange={({ target }) => setQ(target.value)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter') return;
            event.preventDefault();
            applyTyped();
          }}
        />
        <button type="button" className="lum-button lum-primary" disabled={!address} onClick={applyTyped}>
          {t('Link')}
        </button>
      </div>
      <ul>
        {results.map(({ href, title, path, summary }) => (
          <li key={href}>
            <button type="button" onClick={() => apply(href, title)}>
              {title} <small>{summary ?? path}</small>
            </button>
          </li>
        ))}
      </ul>
      <div className="lum-buttons">
        <button type="button" className="lum-button" onClick={() => dialog.current?.close()}>
          {t('Close')}
        </button>
        {currentHref && (
          <button type="button" className="lum-button lum-danger" onClick={() => apply()}>
            {t('Remove the link')}
          </button>
        )}
      </div>
    </dialog>
  );
}
