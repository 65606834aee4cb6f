'use client';

import { type ReactNode, useRef, useState } from 'react';
import { Dialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { useTranslate } from '@/components/ui/language';
import { CopyButton } from './copy-button';
import { Form, type FormProps } from './form';

/** What every dialog gets from `useDialog`. */
export interface DialogProps {
  onClose: () => void;
}

export function Popup({ title, onClose, children }: DialogProps & { title: string; children: ReactNode }): ReactNode {
  return (
    <ModalOverlay isOpen onOpenChange={onClose} className="studio-overlay">
      <Modal className="studio-modal">
        <Dialog className="grid grid-cols-1 gap-4 p-6 outline-none">
          <Heading slot="title" className="text-lg font-semibold wrap-anywhere">
            {title}
          </Heading>
          {children}
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}

interface FormDialogProps extends DialogProps, FormProps {
  title: string;
  /** Where "Cancel" could be taken for what the dialog does. */
  cancelLabel?: string;
}

export function FormDialog({ title, cancelLabel, onClose, ...form }: FormDialogProps): ReactNode {
  const t = useTranslate();
  const hasTyped = useRef(false);
  // Escape also closes a list of suggestions, so it is easily pressed once too often.
  function dismiss(): void {
    if (!hasTyped.current || confirm(t('Leave without saving your changes?'))) onClose();
  }
  function noteTyping(): void {
    hasTyped.current = true;
  }
  const cancel = (
    <button type="button" className="lum-button" onClick={onClose}>
      {cancelLabel ?? t('Cancel')}
    </button>
  );
  return (
    <Popup title={title} onClose={dismiss}>
      <div ref={focusFirstField} onInput={noteTyping}>
        <Form onDone={onClose} {...form} more={cancel} />
      </div>
    </Popup>
  );
}

/** Asks before an action that cannot be undone. */
export function Confirm({ children, ...dialog }: FormDialogProps): ReactNode {
  return (
    <FormDialog {...dialog} isDanger>
      <p className="text-sm text-muted">{children}</p>
    </FormDialog>
  );
}

export function ConfirmRemoval({ name, ...dialog }: DialogProps & FormProps & { name: string }): ReactNode {
  const t = useTranslate();
  return <Confirm title={t('Remove "{0}"?', name)} label={t('Remove')} {...dialog} />;
}

export function FileDialog(
  props: DialogProps &
    Record<'title' | 'label' | 'accept' | 'hint', string> & { submit: (file: File) => Promise<unknown> },
): ReactNode {
  const t = useTranslate();
  const { accept, hint, submit, ...dialog } = props;
  return (
    <FormDialog {...dialog} submit={(form) => submit(form.file('file'))}>
      <p className="text-sm text-muted">{hint}</p>
      <input type="file" name="file" aria-label={t('File')} accept={accept} required className="studio-file" />
    </FormDialog>
  );
}

function focusFirstField(element: HTMLElement | null): void {
  element?.querySelector<HTMLElement>('input:not([type=hidden], :disabled), select, textarea')?.focus();
}

/** One dialog at a time: what to render, how to open one, and the props that close it. */
export function useDialog(): [ReactNode, (dialog: ReactNode) => void, DialogProps] {
  const [dialog, setDialog] = useState<ReactNode>();
  return [dialog, setDialog, { onClose: () => setDialog(undefined) }];
}

/** What is shown only once, such as a token. */
export function Secret({
  title,
  note,
  value,
  onClose,
}: DialogProps & Record<'title' | 'note' | 'value', string>): ReactNode {
  const t = useTranslate();
  return (
    <Popup title={title} onClose={onClose}>
      <p className="text-sm text-muted">{note}</p>
      <code className="rounded-lg bg-ink/5 p-3 text-sm break-all select-all">{value}</code>
      <div className="studio-buttons">
        <CopyButton text={value} />
        <button className="lum-button lum-primary" onClick={onClose}>
          {t('Done')}
        </button>
      </div>
    </Popup>
  );
}
