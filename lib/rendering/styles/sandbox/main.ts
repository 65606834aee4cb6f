// The child process that styles run in. It has no environment, and may read only its own code.
import { loadScript } from './load-script';
import { loadXsl } from './load-xsl';
import { MAX_OUTPUT_LENGTH, type Reply, type Request, type Transform } from './protocol';

const loaded = new Map<string, { path: string; transform: Transform }>();

async function answer(request: Request): Promise<Reply> {
  if ('load' in request) {
    const { load } = request;
    loaded.set(request.id, {
      path: load.path,
      transform: load.kind === 'xsl' ? await loadXsl(load) : await loadScript(load),
    });
    return { output: '' };
  }
  const style = loaded.get(request.id);
  const output = style?.transform(request.xml, request.mark) ?? '';
  return output.length > MAX_OUTPUT_LENGTH
    ? { error: `${style?.path}:1: It wrote more than ${MAX_OUTPUT_LENGTH} characters.` }
    : { output };
}

process.on('message', (request: Request) => {
  void answer(request)
    .catch((error: unknown) => ({ error: error instanceof Error ? error.message : String(error) }))
    .then((reply) => process.send?.(reply));
});
process.on('disconnect', () => process.exit());
