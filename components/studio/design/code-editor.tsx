'use client';

import { html } from '@codemirror/lang-html';
import { xml } from '@codemirror/lang-xml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { basicSetup, EditorView } from 'codemirror';
import { type ReactNode, useEffect, useEffectEvent, useRef } from 'react';

const tint = (percent: number): string => `color-mix(in srgb, var(--color-accent) ${percent}%, transparent)`;

const COLOURS = HighlightStyle.define([
  { tag: [tags.tagName, tags.keyword, tags.processingInstruction], color: 'var(--color-accent)' },
  { tag: [tags.attributeName, tags.propertyName], color: 'light-dark(#854d0e, #f5c87a)' },
  { tag: [tags.attributeValue, tags.string], color: 'light-dark(#14632f, #8fdcab)' },
  { tag: [tags.comment, tags.angleBracket, tags.documentMeta], color: 'var(--color-muted)' },
]);

const THEME = EditorView.theme({
  '&': { height: '100%', fontSize: '13px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--font-mono)', lineHeight: '1.6' },
  '.cm-cursor': { borderColor: 'var(--color-ink)' },
  '.cm-gutters': { background: 'var(--color-surface)', color: 'var(--color-muted)', border: 'none' },
  '.cm-activeLine, .cm-activeLineGutter': { background: tint(6) },
  '.cm-selectionBackground': { background: `${tint(25)} !important` },
  '.cm-tooltip, .cm-panels': { background: 'var(--color-canvas)', color: 'inherit', borderColor: 'var(--color-line)' },
  '.cm-button, .cm-textfield, .cm-foldPlaceholder': { background: 'var(--color-surface)', color: 'inherit' },
});

const LANGUAGES = { xml, html, text: () => [] };

interface Props {
  label: string;
  language: keyof typeof LANGUAGES;
  text: string;
  problem?: { line: number; message: string };
  /** Without it, the text can only be read. */
  onChange?: (text: string) => void;
  onSave?: () => void;
}

export function CodeEditor({ label, language, text, problem, onChange, onSave }: Props): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(undefined);
  const reportChange = useEffectEvent((typed: string) => {
    if (typed !== text) onChange?.(typed);
  });
  const save = useEffectEvent(() => {
    onSave?.();
    return true;
  });
  const firstText = useEffectEvent(() => text);
  const isReadOnly = !onChange;

  useEffect(() => {
    const extensions = [
      basicSetup,
      LANGUAGES[language](),
      syntaxHighlighting(COLOURS),
      THEME,
      lintGutter(),
      EditorView.lineWrapping,
      EditorState.readOnly.of(isReadOnly),
      EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) reportChange(state.doc.toString());
      }),
      keymap.of([{ key: 'Mod-s', run: () => save() }]),
    ];
    const view = new EditorView({ parent: box.current ?? undefined, doc: firstText(), extensions });
    editor.current = view;
    return () => view.destroy();
  }, [label, language, isReadOnly]);

  useEffect(() => {
    const view = editor.current;
    if (view && !view.state.doc.eq(view.state.toText(text))) {
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
    }
  }, [text]);

  useEffect(() => {
    const view = editor.current;
    if (!view) return;
    const { doc } = view.state;
    const lineNumber = Math.min(Math.max(problem?.line ?? 1, 1), doc.lines);
    const { from, to } = doc.line(lineNumber);
    view.dispatch(
      setDiagnostics(view.state, problem ? [{ from, to, severity: 'error', message: problem.message }] : []),
    );
  }, [problem]);

  return <div ref={box} className="min-h-0 flex-1" />;
}
