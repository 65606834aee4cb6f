import type { ReactNode } from 'react';
import { Refusal } from '@/components/admin/service-screen';
import { explainFailure } from '@/lib/base/platform';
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
  return <Refusal reason={reason} />;
}
