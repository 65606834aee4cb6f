import type { ReactNode } from 'react';
import { Refusal } from '@/components/admin/service-screen';
import { explainFailure } from '@/lib/base/platform';
import { answerWithStatus } from '@/lib/rendering/render';

export type Query = Promise<Record<string, string | string[] | undefined>>;

export async function parametersOf(query: Query): Promise<URLSearchParams> {
  return new URLSearchParams(
    Object.entries(await query).flatMap(([name, values = []]) => [values].flat().map((value) => [name, value])),
  );
}

/** For `catch`: the reason in place of a screen, with its status. */
export function refusalOf(error: unknown): ReactNode {
  const { statusCode, message } = explainFailure(error);
  answerWithStatus(statusCode);
  // An id means nothing to whoever has followed a link.
  const isGone = statusCode === 404 && /"[0-9A-F]{32}"/.test(message);
  return <Refusal reason={isGone ? 'It does not exist, or it is in the trash.' : message} />;
}
