import { readFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { startDoorway } from './doorway';

/** Elastic Serverless cannot run here. This is the real server with its refusal of index settings; returns the settings for it. */
export async function startServerlessDoor({ env }) {
  function refuse(_request, body) {
    const [setting] = /number_of_shards|number_of_replicas|auto_expand_replicas/.exec(body) ?? [];
    const reason = `Settings [index.${setting}] are not available when running in serverless mode`;
    const error = { type: 'illegal_argument_exception', reason };
    return setting && { status: 400, type: 'application/json', body: JSON.stringify({ error, status: 400 }) };
  }
  const door = await startDoorway(env.ELASTICSEARCH_URL, refuse, { ca: readFileSync(env.ELASTICSEARCH_CA_FILE) });
  onTestFinished(door.close);
  const { username, password } = new URL(env.ELASTICSEARCH_URL);
  return { ELASTICSEARCH_URL: door.origin.replace('//', `//${username}:${password}@`), ELASTICSEARCH_CA_FILE: '' };
}
