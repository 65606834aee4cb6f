'use client';

import { useRouter } from 'next/navigation';
import { createContext, useState, type FormEvent, type ReactNode } from 'react';
import { Dialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';
import { refreshAll, type Refusal } from './calls';
import { toast } from './toasts';

export class Values {
  constructor(private readonly data: FormData) {}

  all(name: string): string[] {
    return this.data.getAll(name).filter((value) => typeof value === 'string');
  }

  text(name: string): string {
    return this.all(name)[0] ?? '';
  }

  file(name: string): File {
    return this.data.get(name) as File;
  }

  orNull(name: string): string | null {
    return this.text(name).trim() || null;
  }

  isOn(name: string): boolean {
    return this.data.has(name);
  }

  /** What was typed with `separator` between the entries. */
  list(name: string, separator: RegExp = /[\s,]+/): string[] {
    return this.text(name)
      .split(separator)
      .map((each) => each.trim())
      .filter(Boolean);
  }
}

export const FieldErrors = createContext<Record<string, string>>({});

interface Props {
  submit: (values: Values) => Promise<unknown>;
  label?: string;
  /** Without it, the form says that it has saved. */
  onDone?: () => void;
  isDanger?: boolean;
  /** Beside the button. */
  more?: ReactNode;
  children?: ReactNode;
}

/** A refusal keeps what was typed, and stands at its field where it names one. */
export function Form({ submit, label, onDone, isDanger, more, children }: Props): ReactNode {
  const t = useTranslate();
  const [state, setState] = useState<{ isBusy?: boolean; error?: string; fields?: Refusal['fields'] }>({});

  async function send(event: FormEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    // React passes a dialog's events up to the form that opened it.
    event.stopPropagation();
    if (state.isBusy) return;
    const form = event.currentTarget;
    setState({ isBusy: true });
    try {
      await submit(new Values(new FormData(form)));
    } catch (error) {
      const { message, fields: named = {} } = error as Refusal;
      const fields = Object.entries(named).map(([name, text]) => [name.replace(/\.\d+$/, ''), text] as const);
      const inputs = fields.map(([name]) => form.querySelector<HTMLElement>(`[name="${CSS.escape(name)}"][id]`));
      inputs[0]?.focus();
      return setState(inputs[0] && inputs.every(Boolean) ? { fields: Object.fromEntries(fields) } : { error: message });
    }
    await refreshAll();
    setState({});
    if (onDone) return onDone();
    form.reset();
    toast({ text: t('Saved.') });
  }

  return (
    <form className="grid grid-cols-1 gap-4" onSubmit={(event) => void send(event)}>
      <FieldErrors value={state.fields ?? {}}>{children}</FieldErrors>
      {state.error && <Message isError>{t(state.error)}</Message>}
      <div className="studio-buttons">
        <button className={`lum-button ${isDanger ? 'lum-danger' : 'lum-primary'}`} aria-disabled={state.isBusy}>
          {label ?? t('Save')}
        </button>
        {more}
      </div>
    </form>
  );
}

export interface Closing {
  onClose: () => void;
}

export function Popup({ title, onClose, children }: Closing & { title: string; children: ReactNode }): ReactNode {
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

export function FormDialog({ title, onClose, ...form }: Closing & Props & { title: string }): ReactNode {
  const t = useTranslate();
  const cancel = (
    <button type="button" className="lum-button" onClick={onClose}>
      {t('Cancel')}
    </button>
  );
  return (
    <Popup title={title} onClose={onClose}>
      <div ref={focusFirstField}>
        <Form onDone={onClose} {...form} more={cancel} />
      </div>
    </Popup>
  );
}

/** Before what cannot be undone. */
export function Confirm({ children, ...dialog }: Closing & Props & { title: string }): ReactNode {
  return (
    <FormDialog {...dialog} isDanger>
      <p className="text-sm text-muted">{children}</p>
    </FormDialog>
  );
}

export function FileDialog(
  props: Closing & Record<'title' | 'label' | 'accept' | 'hint', string> & { submit: (file: File) => Promise<unknown> },
): ReactNode {
  const { accept, hint, submit, ...dialog } = props;
  return (
    <FormDialog {...dialog} submit={(form) => submit(form.file('file'))}>
      <p className="text-sm text-muted">{hint}</p>
      <input
        type="file"
        name="file"
        aria-label={useTranslate()('File')}
        accept={accept}
        required
        className="studio-file"
      />
    </FormDialog>
  );
}

function focusFirstField(element: HTMLElement | null): void {
  element?.querySelector<HTMLElement>('input:not([type=hidden], :disabled), select, textarea')?.focus();
}

/** One dialog at a time: what to render, how to open one, and the props that close it. */
export function useDialog(): [ReactNode, (dialog: ReactNode) => void, Closing] {
  const [dialog, open] = useState<ReactNode>();
  return [dialog, open, { onClose: () => open(undefined) }];
}

/** What is shown only once, such as a token. */
export function Secret({
  title,
  note,
  value,
  onClose,
}: Closing & Record<'title' | 'note' | 'value', string>): ReactNode {
  const [t, [isCopied, setCopied]] = [useTranslate(), useState(false)];
  return (
    <Popup title={title} onClose={onClose}>
      <p className="text-sm text-muted">{note}</p>
      <code className="rounded-lg bg-ink/5 p-3 text-sm break-all select-all">{value}</code>
      <div className="studio-buttons">
        {window.isSecureContext && (
          <button
            className="lum-button"
            onClick={() => void navigator.clipboard.writeText(value).then(() => setCopied(true))}
          >
            {isCopied ? t('Copied') : t('Copy')}
          </button>
        )}
        <button className="lum-button lum-primary" onClick={onClose}>
          {t('Done')}
        </button>
      </div>
    </Popup>
  );
}

/** For a write after which this screen has nothing to show. Its form stays busy until the next screen replaces it. */
export function useLeaving(href: string): (work: Promise<unknown>) => Promise<never> {
  const router = useRouter();
  return async (work) => {
    await work;
    router.push(href);
    return new Promise(() => undefined);
  };
}
