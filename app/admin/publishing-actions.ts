'use server';

import { redirect } from 'next/navigation';
import type { FormState } from '@/components/ui/form';
import { signedInUser } from '@/lib/auth';
import { describeItem } from '@/lib/doui';
import { explainFailure } from '@/lib/platform';
import { run } from '@/lib/portal';
import { publishingOperations as operations } from '@/lib/publishing';
import { runAndRefresh, text } from './read-form';

export async function restoreVersion(_state: FormState, form: FormData): Promise<FormState> {
  const [item, caller] = [{ id: text(form, 'id'), locale: text(form, 'locale') }, { actor: await signedInUser() }];
  let next: string | undefined;
  try {
    await run(
      operations.restoreVersion,
      { ...item, restore: text(form, 'restore'), version: Number(text(form, 'version')) },
      caller,
    );
    next = (await run(describeItem, item, caller)).item.editHref;
  } catch (error) {
    return { error: explainFailure(error).message };
  }
  redirect(next ?? '/admin');
}

export async function restoreFromTrash(_state: FormState, form: FormData): Promise<FormState> {
  return runAndRefresh(operations.restoreFromTrash, { id: text(form, 'id') });
}

export async function purgeFromTrash(_state: FormState, form: FormData): Promise<FormState> {
  return runAndRefresh(operations.purgeFromTrash, { id: text(form, 'id') });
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
