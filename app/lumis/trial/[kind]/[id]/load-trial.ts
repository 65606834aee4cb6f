import { cache } from 'react';
import { fetchInterface } from '@/app/site/fetch-interface';
import type { LoadedPage } from '@/components/site/site-page';
import { signedInUser } from '@/lib/auth';
import { composeDesignTrial } from '@/lib/design';
import { explainFailure } from '@/lib/platform';
import { run } from '@/lib/portal';
import { answerWithStatus, composeDraft, plainErrorPage } from '@/lib/render';

export interface TrialProps {
  params: Promise<{ kind: string; id: string }>;
}

const load = cache(async (kind: string, id: string): Promise<LoadedPage> => {
  const composing = run(kind === 'design' ? composeDesignTrial : composeDraft, { id }, { actor: await signedInUser() });
  const answer = await composing.catch((error: unknown) => {
    const { statusCode } = explainFailure(error);
    const status = statusCode >= 500 ? 500 : [401, 403].includes(statusCode) ? 403 : 404;
    answerWithStatus(status);
    return plainErrorPage(status);
  });
  return { answer, fetchInterface, needsInterrupt: false };
});

export async function loadTrial(params: TrialProps['params']): Promise<LoadedPage> {
  const { kind, id } = await params;
  return load(kind, id);
}
