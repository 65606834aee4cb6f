import type { ReactNode } from 'react';
import { translate } from '@/components/admin/translate';
import { Field, Form, type FormAction, Submit } from '@/components/ui/form';
import { Message } from '@/components/ui/message';
import { MIN_PASSWORD_LENGTH } from '@/lib/base/platform';

export async function NewPassword({ label }: { label: string }): Promise<ReactNode> {
  const t = await translate();
  const hint = t('At least {0} characters.', MIN_PASSWORD_LENGTH);
  return <Field name="password" label={label} type="password" autoComplete="new-password" hint={hint} />;
}

export async function PasswordChanger({
  change,
  wasChanged,
}: {
  change: FormAction;
  wasChanged: boolean;
}): Promise<ReactNode> {
  const t = await translate();
  return (
    <section aria-labelledby="password" className="rounded-xl border border-line bg-surface p-5">
      <h2 id="password" className="font-semibold">
        {t('Password')}
      </h2>
      <p className="mt-1 mb-5 text-muted">{t('Changing it signs you out everywhere else.')}</p>
      <Form action={change}>
        {wasChanged && <Message>{t('Your password was changed.')}</Message>}
        <div className="grid grid-cols-1 items-start gap-4 sm:grid-cols-2">
          <Field name="currentPassword" label={t('Current password')} type="password" autoComplete="current-password" />
          <NewPassword label={t('New password')} />
        </div>
        <div>
          <Submit>{t('Change password')}</Submit>
        </div>
      </Form>
    </section>
  );
}
