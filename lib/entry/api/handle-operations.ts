// What a platform and its monitoring call, each with a secret of its own.
import { createHash, timingSafeEqual } from 'node:crypto';
import { metricsText } from '@/lib/administration/system';
import { message } from '@/lib/base/language';
import { explainFailure, PorticoError, readSettings } from '@/lib/base/platform';
import { queueRecurringJobs, runDueJobs } from '@/lib/entry/portal';
import { revalidateChanges } from '@/lib/rendering/cache';
import { errorResponse, UNCACHED } from './handle-request';

const CRON_SECONDS = 45;

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

async function answerWithSecret(
  setting: string,
  secret: string | undefined,
  request: Request,
  answer: () => Promise<Response>,
): Promise<Response> {
  try {
    if (!secret) throw new PorticoError(404, message('endpoint_off', { setting }));
    const authorization = request.headers.get('authorization') ?? '';
    if (!timingSafeEqual(digest(authorization), digest(`Bearer ${secret}`))) {
      throw new PorticoError(401, message('secret_required', { setting }));
    }
    return await answer();
  } catch (error) {
    return errorResponse(explainFailure(error));
  }
}

export function handleMetrics(request: Request): Promise<Response> {
  const headers = { ...UNCACHED, 'content-type': 'text/plain; version=0.0.4; charset=utf-8' };
  return answerWithSecret('PORTICO_METRICS_TOKEN', readSettings().metricsToken, request, async () => {
    const text = await metricsText();
    return new Response(text, { headers });
  });
}

export function handleCron(request: Request): Promise<Response> {
  const { cronSecret, isServerless } = readSettings();
  return answerWithSecret('CRON_SECRET', cronSecret, request, async () => {
    await queueRecurringJobs();
    await runDueJobs(CRON_SECONDS);
    if (isServerless) await revalidateChanges();
    return new Response(null, { status: 204, headers: UNCACHED });
  });
}
