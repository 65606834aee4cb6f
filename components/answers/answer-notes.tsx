'use client';

import { Trash2 } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { call, type Output } from '@/components/kit/calls';
import { Confirm, useDialog } from '@/components/kit/dialogs';
import { TextArea } from '@/components/kit/fields';
import { Form } from '@/components/kit/form';
import { Card } from '@/components/kit/screen';
import { LocalTime, useTranslate } from '@/components/ui/language';
import { useLeavingWarning } from '@/components/ui/use-leaving-warning';

export function AnswerNotes({ answer: { id, notes } }: { answer: Output<'getAnswer'> }): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, closing] = useDialog();
  const input = useRef<HTMLTextAreaElement>(null);
  useLeavingWarning(() => Boolean(input.current?.value.trim()), t('Leave without saving your changes?'));
  function askToDelete({ id: noteId, text }: { id: string; text: string }): void {
    const submit = (): Promise<unknown> => call('deleteAnswerNote', { id, noteId });
    openDialog(
      <Confirm title={t('Delete this note?')} label={t('Delete')} submit={submit} {...closing}>
        <span className="line-clamp-4 wrap-anywhere">{text}</span>
      </Confirm>,
    );
  }
  return (
    <Card title={t('Notes')} note={t('Only those who can read this form’s answers see them.')}>
      <ol className="grid grid-cols-1 gap-3 text-sm empty:hidden">
        {notes.map((note) => (
          <li key={note.id} className="flex items-start gap-2 rounded-lg bg-ink/4 py-2 pr-1 pl-3">
            <div className="min-w-0 flex-1 wrap-anywhere">
              <p className="text-xs text-muted">
                <span className="font-medium text-ink">{note.author ?? t('(deleted)')}</span> ·{' '}
                <LocalTime iso={note.writtenAt} />
              </p>
              <p className="mt-1 whitespace-pre-wrap">{note.text}</p>
            </div>
            {note.canDelete && (
              <button
                aria-label={t('Delete the note')}
                className="studio-icon-button"
                onClick={() => askToDelete(note)}
              >
                <Trash2 size={15} />
              </button>
            )}
          </li>
        ))}
      </ol>
      <Form label={t('Add the note')} submit={(form) => call('addAnswerNote', { id, text: form.text('text') })}>
        <TextArea ref={input} label={t('New note')} name="text" required />
      </Form>
      {dialog}
    </Card>
  );
}
