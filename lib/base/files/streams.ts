import { PassThrough, type Readable } from 'node:stream';

/** Reads only as fast as its reader does. Node 20's `Readable.toWeb` reads a whole large file ahead. */
export function toWebStream(source: Readable): ReadableStream<Uint8Array> {
  const chunks = source[Symbol.asyncIterator]() as AsyncIterator<Uint8Array, undefined>;
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: () => void source.destroy(),
  });
}

/** A stream whose `close` resolves once `consume` has taken all of it. */
export function writableFor(consume: (chunks: AsyncIterable<Uint8Array>) => Promise<void>): WritableStream<Uint8Array> {
  const pipe = new PassThrough().on('error', () => undefined);
  const consumed = consume(pipe);
  let rejectCurrentWrite: ((error: unknown) => void) | undefined;
  const settled = consumed.catch((error: unknown) => {
    rejectCurrentWrite?.(error);
    return pipe.destroy();
  });
  return new WritableStream({
    write: (chunk) =>
      new Promise<void>((resolve, reject) => {
        rejectCurrentWrite = reject;
        // A copy, because the caller may fill its buffer again.
        pipe.write(Buffer.from(chunk), (error) => {
          // The consumer's error says why the pipe broke.
          if (error) consumed.catch(reject);
          else resolve();
        });
      }),
    close: () => {
      pipe.end();
      return consumed;
    },
    async abort() {
      pipe.destroy(new Error('The write was abandoned.'));
      await settled;
    },
  });
}
