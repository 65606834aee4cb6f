import { refresh } from 'next/cache';
import type { z } from 'zod';
import type { FormState } from '@/components/ui/form';
import { type Message, message } from '@/lib/base/language';
import { explainFailure, type Idempotency, type Operation } from '@/lib/base/platform';
import { ONCE_PARAMETER } from '@/lib/base/routing';
import { run } from '@/lib/entry/portal';
import { signedInUser } from '@/lib/features/sign-in/session';

export function readText(form: FormData, name: string): string {
  const value = form.get(name);
  return typeof value === 'string' ? value : '';
}

/** A post repeats another if it has the same key and values. */
export function idempotencyOf(form: FormData): Idempotency | undefined {
  return form.has(ONCE_PARAMETER) ? { key: JSON.stringify([...form]) } : undefined;
}

/** A program is told to send a token. Someone who had a form open was signed in then. */
function forScreen(reason: Message): Message {
  return reason.code === 'sign_in_required' ? message('session_ended') : reason;
}

/** For a form that is only a button: the screen then shows the result, or the form the reason. */
export async function runAndRefresh<Input extends z.ZodType>(
  form: FormData,
  operation: Operation<Input>,
  input: z.input<Input>,
): Promise<FormState> {
  try {
    await run(operation, input, { actor: await signedInUser(), idempotency: idempotencyOf(form) });
  } catch (error) {
    return { error: forScreen(explainFailure(error).reason) };
  }
  refresh();
  return {};
}

export function toErrorState(error: unknown, values: Record<string, string> = {}): FormState {
  const { reason, fieldErrors } = explainFailure(error);
  return fieldErrors ? { fieldErrors, values } : { error: forScreen(reason), values };
}
