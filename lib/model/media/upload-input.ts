import { z } from 'zod';
import { fileBodySchema } from '@/lib/base/platform';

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
  body: fileBodySchema,
};
