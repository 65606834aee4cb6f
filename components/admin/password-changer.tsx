import type { ReactNode } from 'react';
import { Field, Form, Submit, type FormAction } from '@/components/ui/form';
import { Message } from '@/components/ui/message';
import { MIN_PASSWORD_LENGTH } from '@/lib/platform';

export function NewPassword({ label }: { label: string }): ReactNode {
  const hint = `At least ${MIN_PASSWORD_LENGTH} characters.`;
  return <Field name="password" label={label} type="password" autoComplete="new-password" hint={hint} />;
}

export function PasswordChanger({ change, wasChanged }: { change: FormAction; wasChanged: boolean }): ReactNode {
  return (
    <section aria-labelledby="password" className="rounded-xl border border-line bg-surface p-5">
      <h2 id="password" className="font-semibold">
        Password
      </h2>
      <p className="mt-1 mb-5 text-muted">Changing it signs you out everywhere else.</p>
      <Form action={change}>
        {wasChanged && <Message>Your password was changed.</Message>}
        <div className="grid grid-cols-1 items-start gap-4 sm:grid-cols-2">
          <Field name="currentPassword" label="Current password" type="password" autoComplete="current-password" />
          <NewPassword label="New password" />
        </div>
        <div>
          <Submit>Change password</Submit>
        </div>
      </Form>
    </section>
  );
}
