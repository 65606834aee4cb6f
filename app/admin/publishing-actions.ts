'use server';

import { redirect } from 'next/navigation';
import type { FormState } from '@/components/ui/form';
import { signedInUser } from '@/lib/features/sign-in/session';
import { describeItem } from '@/lib/rendering/doui';
import { explainFailure } from '@/lib/base/platform';
import { run, startUserJob } from '@/lib/entry/portal';
import { publishingOperations as operations } from '@/lib/features/publishing';
import { runAndRefresh, text } from './read-form';

export async function restoreVersion(_state: FormState, form: FormData): Promise<FormState> {
  const item = { id: text(form, 'id'), locale: text(form, 'locale') };
  const caller = { actor: await signedInUser() };
  let next: string | undefined;
  try {
    await run(
      operations.restoreVersion,
      { ...item, restore: text(form, 'restore'), version: Number(text(form, 'version')) },
      caller,
    );
    next = (await run(describeItem, item, caller)).item.editHref;
  } catch (error) {
    return { error: explainFailure(error).reason };
  }
  redirect(next ?? '/admin');
}

export async function restoreFromTrash(_state: FormState, form: FormData): Promise<FormState> {
  return runAndRefresh(startUserJob, { name: 'restoreFromTrash', input: { id: text(form, 'id') } });
}

export async function purgeFromTrash(_state: FormState, form: FormData): Promise<FormState> {
  return runAndRefresh(startUserJob, { name: 'purgeFromTrash', input: { id: text(form, 'id') } });
}

export async function createPreviewLink(_state: FormState, form: FormData): Promise<FormState> {
  return runAndRefresh(operations.createPreviewLink, {
    id: text(form, 'id'),
    locale: text(form, 'locale'),
    days: Number(text(form, 'days')),
  });
}

export async function revokePreviewLink(_state: FormState, form: FormData): Promise<FormState> {
  return runAndRefresh(operations.revokePreviewLink, { id: text(form, 'id') });
}
