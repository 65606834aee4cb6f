import type { Editor } from '@tiptap/core';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import { createEditor } from '../../editing/rich-text/create-editor';
import { isEditable, tidyOutput } from '../../editing/rich-text/markup';
import { Toolbar } from '../../editing/rich-text/toolbar';

interface Props {
  label: string;
  value: string;
  onChange: (html: string) => void;
}

function RichInput({ label, value, onChange }: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<Editor>();
  const report = useEffectEvent(onChange);
  useEffect(() => {
    const mount = host.current?.appendChild(document.createElement('div'));
    if (!mount) return;
    const created = createEditor(
      mount,
      '',
      label,
      (html) => report(html),
      () => undefined,
    );
    queueMicrotask(() => setEditor(created));
    return () => {
      created.destroy();
      mount.remove();
    };
  }, [label]);
  useEffect(() => {
    if (editor && tidyOutput(editor.getHTML()) !== value) editor.commands.setContent(value, { emitUpdate: false });
  }, [editor, value]);
  return (
    <div className="lum-editor">
      {editor && <Toolbar editor={editor} />}
      <div ref={host} />
    </div>
  );
}

/** A rich text gets an editor here only if its block's view does not mark it. Its HTML is always at hand. */
export function MarkupInput({ isOnPage, ...props }: Props & { isOnPage: boolean }): ReactNode {
  const t = useTranslate();
  const { label, value, onChange } = props;
  const [isLossy] = useState(() => !isEditable(value));
  const [isOpen, setIsOpen] = useState(isLossy);
  return (
    <>
      {!isOnPage && !isLossy && (
        <>
          <span className="text-sm font-medium">{label}</span>
          <RichInput {...props} />
        </>
      )}
      {isLossy && (
        <p className="lum-hint">{t('This text has markup that the editor would lose, so it is shown as HTML.')}</p>
      )}
      <details open={isOpen} onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
        <summary className="cursor-pointer py-1 text-sm text-muted">{t('Edit the HTML')}</summary>
        {isOpen && (
          <textarea
            aria-label={t('{0} as HTML', label)}
            className="font-mono text-xs!"
            rows={10}
            spellCheck={false}
            value={value}
            onChange={({ target }) => onChange(target.value)}
          />
        )}
      </details>
    </>
  );
}
