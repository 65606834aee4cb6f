import { get } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { afterAll, expect, test } from 'vitest';
import { connectDatabase, disconnectDatabase, SYSTEM } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { exportAnswers } from '@/lib/features/answers';
import { addAnswers, surveyOf } from '../support/answers';
import { usePortal } from '../support/fixtures';
import { query } from '../support/processes';
import { actionIn, placeForm } from '../support/registrations';
import { TOKEN } from '../support/running-portal';
import { measure } from './support/memory';
import { percentile, timed } from './support/timing';

const SIZES = [10_000, 100_000];
const RUNS = 9;
const STALL_MS = 20_000;
/** Memory is sampled after so many bytes, which are some 6,000 answers. */
const SAMPLED_BYTES = { csv: 2_500_000, xlsx: 400_000 };
const headers = { authorization: `Bearer ${TOKEN}`, 'accept-encoding': 'identity' };
const portal = usePortal();

afterAll(disconnectDatabase);

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** One answer is sent through the form, and the others are modelled on it. */
async function addSurvey(size) {
  const form = await portal.api('POST', '/blueprints', { blueprint: surveyOf(`Survey ${size}`) });
  await placeForm(portal, form, `Survey ${size}`);
  const { html } = await portal.get(`/survey-${size}`);
  await portal.fetch(actionIn(html), {
    method: 'POST',
    body: new URLSearchParams({ name: 'Model' }),
    redirect: 'manual',
  });
  const [{ id }] = form.instances;
  const [model] = (await portal.api('GET', `/service-instances/${id}/answers`)).items;
  await addAnswers(portal.env.DATABASE_URL, model.id, 1, size - 1);
  return { id, size, modelId: model.id };
}

const READS = {
  'first page': ({ id }) => `/service-instances/${id}/answers`,
  'last page': ({ id, size }) => `/service-instances/${id}/answers?cursor=${size - 50}`,
  counts: ({ id }) => `/service-instances/${id}/answers/overview`,
  'one answer': ({ modelId }) => `/answers/${modelId}`,
  'filter by a choice': ({ id }) => `/service-instances/${id}/answers?choices=tours:ship`,
  search: ({ id }) => `/service-instances/${id}/answers?q=sample777@`,
  charts: ({ id }) => `/service-instances/${id}/answers/choices`,
};

/** In turns, so that whatever else the machine does falls on both. */
async function medians(forms, pathOf) {
  const times = forms.map(() => []);
  for (let turn = 0; turn < RUNS; turn++) {
    for (const [index, form] of forms.entries()) {
      times[index].push((await timed(`${portal.origin}/api/v1${pathOf(form)}`, headers)).ms);
    }
  }
  return times.map((each) => percentile(each, 0.5));
}

/** Returns how many bytes and line feeds came. */
async function download(path, { stallMs = 0, cookie = '' } = {}) {
  const response = await new Promise((resolve) =>
    get(portal.origin + path, { headers: { ...headers, cookie } }, resolve),
  );
  expect(response.statusCode).toBe(200);
  await setTimeout(stallMs);
  const counted = { bytes: 0, lines: 0 };
  for await (const chunk of response) {
    counted.bytes += chunk.length;
    counted.lines += chunk.toString('latin1').split('\n').length - 1;
  }
  return counted;
}

function liveMegabytes() {
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

/** The most that an export holds on to. Resident memory also counts garbage that is not collected yet. */
async function heldBy({ id }, format) {
  const before = liveMegabytes();
  const { chunks } = await run(exportAnswers, { id, format }, { actor: SYSTEM });
  let peak = before;
  let unsampled = 0;
  for await (const chunk of chunks) {
    unsampled += chunk.length;
    if (unsampled < SAMPLED_BYTES[format]) continue;
    peak = Math.max(peak, liveMegabytes());
    unsampled = 0;
  }
  return peak - before;
}

test('an inbox of 100,000 answers and its exports, against one of 10,000', { timeout: 3_600_000 }, async () => {
  const forms = [];
  for (const size of SIZES) forms.push(await addSurvey(size));
  await query(portal.env.DATABASE_URL, 'VACUUM ANALYZE');
  for (const [name, pathOf] of Object.entries(READS)) {
    const [small, large] = await medians(forms, pathOf);
    console.log(`${name}: ${small.toFixed(0)} ms, then ${large.toFixed(0)} ms: ${(large / small).toFixed(1)}×`);
  }

  async function report(name, path, options = {}) {
    const { result, rise, seconds } = await measure(portal.process.child, () => download(path, options));
    console.log(
      `${name}: ${seconds.toFixed(1)} s, ${(result.bytes / 1e6).toFixed(1)} MB, +${rise.toFixed(0)} MB resident`,
    );
    return result;
  }
  const pathOf = ({ id }, format) => `/lumis/answers/${id}?format=${format}`;
  for (const format of ['csv', 'xlsx']) {
    // Loads the route's code, which is no cost of the answers.
    await download(`${pathOf(forms[0], format)}&choices=guests:9`);
    for (const form of forms) {
      const { lines } = await report(`${format} of ${form.size}`, pathOf(form, format));
      if (format === 'csv') expect(lines).toBe(form.size + 1);
    }
  }
  await report('csv to a reader that stalls', pathOf(forms[1], 'csv'), { stallMs: STALL_MS });
  await report('the same rows, read at once', `/admin/export/${forms[1].id}`, { cookie: await portal.session() });

  process.env.PORTICO_DATA = portal.env.PORTICO_DATA;
  process.env.PORTICO_LOG_LEVEL = 'silent';
  connectDatabase(portal.env.DATABASE_URL);
  await heldBy(forms[0], 'csv');
  for (const format of ['csv', 'xlsx']) {
    const small = await heldBy(forms[0], format);
    const large = await heldBy(forms[1], format);
    console.log(`${format} holds ${small.toFixed(1)} MB, then ${large.toFixed(1)} MB`);
    expect(large).toBeLessThan(small + 10);
  }
});
