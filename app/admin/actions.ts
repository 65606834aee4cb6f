'use server';

import { refresh } from 'next/cache';
import type { FormState } from '@/components/ui/form';
import { run } from '@/lib/entry/portal';
import { signedInUser } from '@/lib/features/sign-in/session';
import { accessOperations } from '@/lib/model/access';
import { idempotencyOf, readText, runAndRefresh, toErrorState } from './read-form';

const { createToken, deleteToken } = accessOperations;

export async function issueToken(_state: FormState, form: FormData): Promise<FormState> {
  const values = { name: readText(form, 'name') };
  try {
    const caller = { actor: await signedInUser(), idempotency: idempotencyOf(form) };
    const { token } = await run(createToken, values, caller);
    refresh();
    return { result: token };
  } catch (error) {
    return toErrorState(error, values);
  }
}

export async function revokeToken(_state: FormState, form: FormData): Promise<FormState> {
  return runAndRefresh(form, deleteToken, { id: readText(form, 'id') });
}
