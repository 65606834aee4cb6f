// A visit is { path, headers, body, text }: a request, and what its answer must contain.
import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { programFrom } from '../../support/debian-packages';
import { temporaryFolder, writeFiles } from '../../support/processes';
import { checked, percentile } from './timing';

const SAMPLE_EVERY_MS = 100;

const SCRIPT = `
local requests, last = {}, 0
function init(args)
  for raw in io.open(args[1], 'rb'):read('*a'):gmatch('[^%z]+') do requests[#requests + 1] = raw end
end
function request()
  last = last % #requests + 1
  return requests[last]
end
function done(summary)
  local errors = summary.errors
  print(string.format('totals %d %d %d %d %d', summary.requests, summary.bytes, summary.duration, errors.status, errors.read + errors.write))
end`;

function rawRequest(origin, { path, headers, body = '' }) {
  const all = { host: new URL(origin).host, ...headers, ...(body && { 'content-length': Buffer.byteLength(body) }) };
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}`);
  return [`${body ? 'POST' : 'GET'} ${path} HTTP/1.1`, ...lines, '', body].join('\r\n');
}

/** Has wrk send the visits in a circle, as fast as they are answered. */
export async function load(origin, visits, { seconds = 4, connections = 32 } = {}) {
  const requests = visits.map((visit) => rawRequest(origin, visit)).join('\0');
  const folder = writeFiles(temporaryFolder(), { script: SCRIPT, requests });
  const options = ['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout=30s', '-s', `${folder}/script`];
  const { stdout } = await promisify(execFile)(programFrom('wrk', 'wrk'), [...options, origin, `${folder}/requests`]);
  const [count, bytes, microseconds, refused, broken] = /totals (.*)/.exec(stdout)[1].split(' ').map(Number);
  if (broken > 0) throw new Error(`${origin} broke connections:\n${stdout}`);
  return { count, bytes, refused, rate: ((count - refused) * 1e6) / microseconds };
}

/**
 * Requests a second. Every answer must be a success, and together they must be as long as the visits' bodies are. Reading
 * each would make wrk the limit, so up to ten a second are read beside it, and checked for their text.
 */
async function checkedRate(origin, visits) {
  let isLoading = true;
  const shortest = new Map();
  async function sample() {
    // A prime step reaches all kinds of visit.
    for (let index = 0; isLoading || index < 2 * 37; index += 37) {
      const visit = visits[index % visits.length];
      const { bytes } = await checked(origin, visit);
      shortest.set(visit.path, Math.min(bytes, shortest.get(visit.path) ?? Infinity));
      await sleep(SAMPLE_EVERY_MS);
    }
  }
  const loading = load(origin, visits).finally(() => {
    isLoading = false;
  });
  const [{ count, bytes, refused, rate }] = await Promise.all([loading, sample()]);
  const meanBytes = visits.reduce((sum, { path }) => sum + shortest.get(path), 0) / visits.length;
  if (refused > 0 || !(bytes >= 0.99 * count * meanBytes)) {
    throw new Error(`${origin} refused ${refused} of ${count} requests, and sent ${bytes} bytes.`);
  }
  return rate;
}

/** Each side's median rate of three turns. A side is [origin, visits]. */
export async function ratesInTurns(sides) {
  const rates = Object.keys(sides).map(() => []);
  for (let round = 0; round < 3; round++) {
    for (const [index, side] of Object.values(sides).entries()) rates[index].push(await checkedRate(...side));
  }
  return Object.fromEntries(Object.keys(sides).map((name, index) => [name, percentile(rates[index], 0.5)]));
}

/** The times of visits that begin at a steady pace, whether or not the last was answered. So a stall counts in full. */
export async function pacedTimes(origin, visits, { seconds, everyMs = 10 }) {
  const answers = [];
  const end = performance.now() + seconds * 1000;
  while (performance.now() < end) {
    answers.push(checked(origin, visits[answers.length % visits.length]).then(({ ms }) => ms));
    await sleep(everyMs);
  }
  return Promise.all(answers);
}
