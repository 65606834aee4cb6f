import { get } from 'node:http';
import { gunzipSync } from 'node:zlib';

export const percentile = (times, share) => times.toSorted((a, b) => a - b)[Math.ceil(times.length * share) - 1];

const figure = (value) => (value < 100 ? value.toFixed(1) : value.toFixed(0));

export const ratio = (ours, theirs) => `${(ours / theirs).toFixed(2)}× (${figure(ours)} against ${figure(theirs)})`;

/** One request, read to its end. Uncompressed unless it asks for gzip, because not all peers would compress. */
export async function timed(url, headers) {
  const started = performance.now();
  const response = await new Promise((resolve, reject) => get(url, { headers }, resolve).on('error', reject));
  const chunks = await response.toArray();
  const ms = performance.now() - started;
  const sent = Buffer.concat(chunks);
  const body = (response.headers['content-encoding'] === 'gzip' ? gunzipSync(sent) : sent).toString();
  if (response.statusCode !== 200) throw new Error(`${url} answered ${response.statusCode}: ${body.slice(0, 200)}`);
  return { ms, body, bytes: sent.length, headers: response.headers };
}

/** The same, for an answer that must contain a text, and may have to lack another. */
export async function checked(origin, { path, headers, text, never }) {
  const answer = await timed(origin + path, headers);
  if (!answer.body.includes(text)) throw new Error(`${origin}${path} lacks "${text}".`);
  if (never && answer.body.includes(never)) throw new Error(`${origin}${path} shows "${never}".`);
  return answer;
}
