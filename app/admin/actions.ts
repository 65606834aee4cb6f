'use server';

import { refresh } from 'next/cache';
import type { FormState } from '@/components/ui/form';
import { run } from '@/lib/entry/portal';
import { signedInUser } from '@/lib/features/sign-in/session';
import { accessOperations } from '@/lib/model/access';
import { readText, runAndRefresh, toErrorState } from './read-form';

const { createToken, deleteToken } = accessOperations;

export async function issueToken(_state: FormState, form: FormData): Promise<FormState> {
  const values = { name: readText(form, 'name') };
  try {
    const { token } = await run(createToken, values, { actor: await signedInUser() });
    refresh();
    return { result: token };
  } catch (error) {
    return toErrorState(error, values);
  }
}

export async function revokeToken(_state: FormState, form: FormData): Promise<FormState> {
  return runAndRefresh(deleteToken, { id: readText(form, 'id') });
}
