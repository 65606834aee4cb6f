import type { ReactNode } from 'react';
import { Refusal } from '@/components/admin/service-screen';
import { message } from '@/lib/base/language';
import { explainFailure, isId } from '@/lib/base/platform';
import { answerWithStatus } from '@/lib/rendering/render';

export type Query = Promise<Record<string, string | string[] | undefined>>;

export async function parametersOf(query: Query): Promise<URLSearchParams> {
  const parameters = new URLSearchParams();
  for (const [name, values = []] of Object.entries(await query)) {
    for (const value of [values].flat()) parameters.append(name, value);
  }
  return parameters;
}

/** For `catch`: the reason in place of a screen, with its status. */
export function renderRefusal(error: unknown): ReactNode {
  const { statusCode, reason } = explainFailure(error);
  answerWithStatus(statusCode);
  const { id } = reason.parameters;
  // An id means nothing to whoever has followed a link.
  const isGone = reason.code === 'not_found' && typeof id === 'string' && isId(id);
  return <Refusal reason={isGone ? message('gone') : reason} />;
}
