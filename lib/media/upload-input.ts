import { z } from 'zod';

/** A request's body, not yet read. */
export interface Body {
  /** As the request announces it. */
  length?: number;
  chunks(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export const uploadInput = {
  name: z
    .string()
    // Some clients send the whole path.
    .transform((name) => name.replace(/^.*[/\\]/s, '').trim())
    .pipe(
      z
        .string()
        .max(255, 'Must be at most 255 characters.')
        .regex(/[^.]/, 'Must be the name of a file.')
        .regex(/^\P{Cc}*$/u, 'Must not hold control characters.'),
    )
    .describe('The file’s name, which is kept as it is'),
  body: z.custom<Body>((body) => typeof (body as Partial<Body> | undefined)?.chunks === 'function'),
};
