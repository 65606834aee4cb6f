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
export function feeding(consume: (chunks: AsyncIterable<Uint8Array>) => Promise<void>): WritableStream<Uint8Array> {
  const pipe = new PassThrough().on('error', () => undefined);
  const consumed = consume(pipe);
  let fail: ((error: unknown) => void) | undefined;
  const failed = consumed.catch((error: unknown) => {
    fail?.(error);
    return pipe.destroy();
  });
  return new WritableStream({
    write: (chunk) =>
      new Promise<void>((resolve, reject) => {
        fail = reject;
        // A copy, because the caller may fill its buffer again.
        pipe.write(Buffer.from(chunk), (error) => (error ? void consumed.catch(reject) : resolve()));
      }),
    close: () => {
      pipe.end();
      return consumed;
    },
    async abort() {
      pipe.destroy(new Error('The write was abandoned.'));
      await failed;
    },
  });
}
