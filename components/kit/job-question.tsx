'use client';

import { type ReactNode, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';
import type { Message as Reason } from '@/lib/base/language';
import type { Review } from '@/lib/base/platform';
import type { UserJob } from '@/lib/entry/portal';
import { call, type Input, reasonOf } from './calls';
import { ConsequencesDialog } from './consequences-dialog';

/** For a job that was refused with its consequences. It is started again if they are accepted, and otherwise forgotten. */
export function JobQuestion({ job, onAnswered }: { job: UserJob; onAnswered: () => void }): ReactNode {
  const t = useTranslate();
  const [isAnswered, setAnswered] = useState(false);
  const [failure, setFailure] = useState<Reason>();

  async function answer(acceptance?: string): Promise<void> {
    setAnswered(true);
    const input = job.input as Input<'startUserJob'>['input'];
    try {
      if (acceptance) await call('startUserJob', { name: job.name, input, acceptance });
      else await call('dismissUserJob', { id: job.id });
      onAnswered();
    } catch (error) {
      setFailure(reasonOf(error));
    }
  }
  if (isAnswered) return failure && <Message isError>{t(failure)}</Message>;
  const review = job.failure?.details?.review as Review;
  return <ConsequencesDialog review={review} onAnswer={(acceptance) => void answer(acceptance)} />;
}
