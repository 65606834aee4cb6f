// The child process that styles run in. It has no environment, and may read only its own code.
import { loadScript } from './load-script';
import { loadXsl } from './load-xsl';
import { LimitExceeded, MAX_OUTPUT_LENGTH, type Reply, type Request, type Transform } from './protocol';

const loaded = new Map<string, { path: string; transform: Transform }>();

async function answer(request: Request): Promise<Reply> {
  if ('load' in request) {
    const { load } = request;
    const transform = load.kind === 'xsl' ? await loadXsl(load) : await loadScript(load);
    loaded.set(request.id, { path: load.path, transform });
    return { output: '' };
  }
  const style = loaded.get(request.id);
  const output = style?.transform(request.xml, request.mark) ?? '';
  return output.length > MAX_OUTPUT_LENGTH
    ? { error: `${style?.path}:1: It wrote more than ${MAX_OUTPUT_LENGTH} characters.` }
    : { output };
}

async function handleRequest(request: Request): Promise<void> {
  let reply: Reply;
  try {
    reply = await answer(request);
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    reply = { error: message, exceededLimit: error instanceof LimitExceeded };
  }
  process.send?.(reply);
}

process.on('message', (request: Request) => void handleRequest(request));
process.on('disconnect', () => process.exit());
