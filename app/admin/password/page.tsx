import type { ReactNode } from 'react';
import { Doorway, DoorwayLink } from '@/components/admin/doorway';
import { NewPassword } from '@/components/admin/password-changer';
import { Form, Submit } from '@/components/ui/form';
import { checkAccountLink } from '@/lib/access';
import { run } from '@/lib/portal';
import { choosePassword } from '../account-actions';
import { titled, translate } from '@/components/admin/translate';

export const generateMetadata = titled('Choose a password');

export default async function Password({
  searchParams,
}: {
  searchParams: Promise<{ key?: unknown }>;
}): Promise<ReactNode> {
  const t = await translate();
  const key = encodeURIComponent(String((await searchParams).key));
  const login = await run(checkAccountLink, { key });
  if (!login) {
    return (
      <Doorway
        title={t('This link no longer works')}
        text={t('It was used, has expired, or was replaced by a newer one.')}
      >
        <DoorwayLink href="/admin/reset">{t('Get a new link')}</DoorwayLink>
      </Doorway>
    );
  }
  return (
    <Doorway title={t('Choose a password')} text={t('Your user name is {0}.', login)}>
      <Form action={choosePassword}>
        <input type="hidden" name="key" value={key} />
        <input hidden readOnly autoComplete="username" value={login} />
        <NewPassword label={t('Password')} />
        <Submit>{t('Save and sign in')}</Submit>
      </Form>
    </Doorway>
  );
}
