import { z } from 'zod';
import { fileBodySchema, zodMessage } from '@/lib/base/platform';

export const uploadInput = {
  name: z
    .string()
    // Some clients send the whole path.
    .transform((name) => name.replace(/^.*[/\\]/s, '').trim())
    .pipe(
      z
        .string()
        .max(255)
        .regex(/[^.]/, zodMessage('not_a_file_name'))
        .regex(/^\P{Cc}*$/u, zodMessage('control_characters')),
    )
    .describe('The file’s name, which is kept as it is'),
  body: fileBodySchema,
};
