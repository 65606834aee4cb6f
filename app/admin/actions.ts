'use server';

import { refresh } from 'next/cache';
import { readTokenLimits } from '@/components/access/token-choices';
import type { FormState } from '@/components/ui/form';
import { run } from '@/lib/entry/portal';
import { signedInUser } from '@/lib/features/sign-in/session';
import { accessOperations } from '@/lib/model/access';
import { idempotencyOf, readText, runAndRefresh, toErrorState } from './read-form';

const { createToken, deleteToken } = accessOperations;

export async function issueToken(_state: FormState, form: FormData): Promise<FormState> {
  const values = Object.fromEntries(['name', 'access', 'channelId', 'days'].map((key) => [key, readText(form, key)]));
  const input = { name: readText(form, 'name'), ...readTokenLimits((key) => readText(form, key)) };
  const idempotency = idempotencyOf(form);
  try {
    // A repeat works out a later expiry.
    const caller = { actor: await signedInUser(), idempotency: idempotency && { ...idempotency, holdsRequest: true } };
    const { token } = await run(createToken, input, caller);
    refresh();
    return { result: token };
  } catch (error) {
    return toErrorState(error, values);
  }
}

export async function revokeToken(_state: FormState, form: FormData): Promise<FormState> {
  return runAndRefresh(form, deleteToken, { id: readText(form, 'id') });
}
