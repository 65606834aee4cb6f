'use server';

import { refresh } from 'next/cache';
import { redirect } from 'next/navigation';
import type { FormState } from '@/components/ui/form';
import { message } from '@/lib/base/language';
import { explainFailure } from '@/lib/base/platform';
import { NOTHING_ACCEPTED } from '@/lib/base/routing';
import { run, startUserJob } from '@/lib/entry/portal';
import { publishingOperations as operations } from '@/lib/features/publishing';
import { signedInUser } from '@/lib/features/sign-in/session';
import { describeItem } from '@/lib/rendering/doui';
import { idempotencyOf, readText, runAndRefresh } from './read-form';

export async function restoreVersion(_state: FormState, form: FormData): Promise<FormState> {
  const item = { id: readText(form, 'id'), locale: readText(form, 'locale') };
  const caller = { actor: await signedInUser() };
  let editHref: string | undefined;
  try {
    await run(
      operations.restoreVersion,
      { ...item, restore: readText(form, 'restore'), version: Number(readText(form, 'version')) },
      { ...caller, idempotency: idempotencyOf(form), isFromScreen: true },
    );
    const description = await run(describeItem, item, caller);
    editHref = description.item.editHref;
  } catch (error) {
    const { reason } = explainFailure(error);
    if (reason.code !== 'stale_version') return { error: reason };
    refresh();
    return { error: message('stale_history') };
  }
  redirect(editHref ?? '/admin');
}

export async function restoreFromTrash(_state: FormState, form: FormData): Promise<FormState> {
  const input = { id: readText(form, 'id') };
  return runAndRefresh(form, startUserJob, { name: 'restoreFromTrash', input, acceptance: NOTHING_ACCEPTED });
}

export async function purgeFromTrash(_state: FormState, form: FormData): Promise<FormState> {
  const deletedAt = readText(form, 'deletedAt');
  const input = { id: readText(form, 'id'), ...(deletedAt && { deletedAt }) };
  return runAndRefresh(form, startUserJob, { name: 'purgeFromTrash', input });
}

export async function createPreviewLink(_state: FormState, form: FormData): Promise<FormState> {
  return runAndRefresh(form, operations.createPreviewLink, {
    id: readText(form, 'id'),
    locale: readText(form, 'locale'),
    days: Number(readText(form, 'days')),
  });
}

export async function revokePreviewLink(_state: FormState, form: FormData): Promise<FormState> {
  return runAndRefresh(form, operations.revokePreviewLink, { id: readText(form, 'id') });
}
