import type { ReactNode } from 'react';
import type { z } from 'zod';
import type { Operation } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { renderRefusal } from '../open-screen';
import { requireUser } from '../require-user';

export interface IdProps {
  params: Promise<{ id: string }>;
}

/** The screen for whoever may run its main operation, and the reason for anyone else. */
export async function guardScreen<Input extends z.ZodType>(
  operation: Operation<Input>,
  input: z.input<Input>,
  screen: ReactNode,
): Promise<ReactNode> {
  const actor = await requireUser();
  try {
    await run(operation, input, { actor });
  } catch (error) {
    return renderRefusal(error);
  }
  return screen;
}
