'use server';

import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { translate } from '@/components/admin/translate';
import type { FormState } from '@/components/ui/form';
import { accessOperations, createFirstAdministrator, redeemAccountLink, requestReset } from '@/lib/model/access';
import { authentication, explainRefusal } from '@/lib/entry/api';
import { adminLanguage, signedInUser } from '@/lib/features/sign-in/session';
import { visitorAddress } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { RETURN_PARAMETER, returnPath } from '@/lib/base/routing';
import { refused, text } from './read-form';

async function enter(login: string, form: FormData): Promise<FormState> {
  const refusal = await authentication.signInWithPassword(login, text(form, 'password'));
  if (refusal) return { error: await explainRefusal(refusal, await adminLanguage()), values: { login } };
  redirect(returnPath(text(form, RETURN_PARAMETER)) ?? '/admin');
}

export async function signIn(_state: FormState, form: FormData): Promise<FormState> {
  return enter(text(form, 'login'), form);
}

export async function signOut(): Promise<void> {
  await authentication.signOut();
  redirect('/admin/sign-in');
}

export async function completeSetup(_state: FormState, form: FormData): Promise<FormState> {
  const values = { name: text(form, 'name'), login: text(form, 'login') };
  return run(createFirstAdministrator, { ...values, password: text(form, 'password'), key: text(form, 'key') }).then(
    () => enter(values.login, form),
    (error: unknown) => refused(error, values),
  );
}

export async function choosePassword(_state: FormState, form: FormData): Promise<FormState> {
  return run(redeemAccountLink, { key: text(form, 'key'), password: text(form, 'password') }).then(
    ({ login }) => enter(login, form),
    refused,
  );
}

export async function askForReset(_state: FormState, form: FormData): Promise<FormState> {
  const values = { login: text(form, 'login') };
  const t = await translate();
  return run(requestReset, { ...values, address: visitorAddress(await headers()) }).then(
    () => ({ result: t('If that is an account with a mail address, a link is on its way.') }),
    (error: unknown) => refused(error, values),
  );
}

export async function changePassword(_state: FormState, form: FormData): Promise<FormState> {
  const actor = await signedInUser();
  const input = { currentPassword: text(form, 'currentPassword'), password: text(form, 'password') };
  try {
    await run(accessOperations.changePassword, input, { actor });
  } catch (error) {
    return refused(error);
  }
  // That ended this session too.
  await authentication.signInWithPassword(actor?.login ?? '', input.password);
  redirect('/admin/account?changed');
}
