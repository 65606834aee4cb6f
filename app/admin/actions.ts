'use server';

import { refresh } from 'next/cache';
import { redirect } from 'next/navigation';
import type { FormState } from '@/components/ui/form';
import { createFirstAdministrator, createToken, deleteToken } from '@/lib/access';
import { endSession, signedInUser, signInWithPassword } from '@/lib/auth';
import { listAdminScreens } from '@/lib/doui';
import { explainFailure } from '@/lib/platform';
import { addSection, run } from '@/lib/portal';

function text(form: FormData, name: string): string {
  const value = form.get(name);
  return typeof value === 'string' ? value : '';
}

function refused(error: unknown, values: Record<string, string>): FormState {
  const { message, fields } = explainFailure(error);
  return fields ? { fieldErrors: fields, values } : { error: message, values };
}

export async function signIn(_state: FormState, form: FormData): Promise<FormState> {
  const values = { login: text(form, 'login') };
  try {
    if (!(await signInWithPassword(values.login, text(form, 'password'))))
      return { error: 'The user name or the password is wrong.', values };
  } catch (error) {
    return refused(error, values);
  }
  redirect('/admin');
}

export async function signOut(): Promise<void> {
  await endSession();
  redirect('/admin/sign-in');
}

export async function completeSetup(state: FormState, form: FormData): Promise<FormState> {
  const values = { name: text(form, 'name'), login: text(form, 'login') };
  try {
    await run(createFirstAdministrator, { ...values, password: text(form, 'password'), key: text(form, 'key') });
  } catch (error) {
    return refused(error, values);
  }
  return signIn(state, form);
}

export async function issueToken(_state: FormState, form: FormData): Promise<FormState> {
  const values = { name: text(form, 'name') };
  try {
    const { token } = await run(createToken, values, { actor: await signedInUser() });
    refresh();
    return { result: token };
  } catch (error) {
    return refused(error, values);
  }
}

export async function revokeToken(_state: FormState, form: FormData): Promise<FormState> {
  try {
    await run(deleteToken, { id: text(form, 'id') }, { actor: await signedInUser() });
    refresh();
    return {};
  } catch (error) {
    return refused(error, {});
  }
}

export async function createSection(_state: FormState, form: FormData): Promise<FormState> {
  const values = { name: text(form, 'name'), serviceId: text(form, 'serviceId') };
  let next: string;
  try {
    const caller = { actor: await signedInUser() };
    const { serviceInstanceId, url } = await run(addSection, values, caller);
    next =
      (await run(listAdminScreens, {}, caller)).find(({ id }) => id === serviceInstanceId)?.href ?? url ?? '/admin';
  } catch (error) {
    return refused(error, values);
  }
  redirect(next);
}
