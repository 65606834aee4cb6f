import { z } from 'zod';
import { idSchema } from '@/lib/base/platform';
import { PRINCIPAL_TYPES } from '../bundle/bundle';
import { pathSchema } from '../bundle/items';

export const LEC_FORMAT = 'portico-lec';
export const LEC_VERSION = 1;

export const MANIFEST = 'manifest.json';
/** One item on each line. */
export const ITEMS = 'content/items.jsonl';

export const manifestSchema = z.object({
  format: z.literal(LEC_FORMAT),
  version: z.int(),
  items: z.int(),
  /** The users and groups that items name. */
  principals: z.array(z.object({ id: idSchema, type: z.enum(PRINCIPAL_TYPES), name: z.string().optional() })),
  paths: z.array(pathSchema.extend({ type: z.enum(['channel', 'page']), resourceId: idSchema })),
  /** Those that it uses and does not hold. */
  templates: z.array(z.object({ id: idSchema, name: z.string() })).default([]),
  files: z.array(
    z.object({
      id: idSchema,
      name: z.string(),
      sha256: z.string(),
      size: z.int(),
      type: z.string().regex(/^[\w.+-]+\/[\w.+-]+$/),
      width: z.int32().nullable(),
      height: z.int32().nullable(),
      hasRenditions: z.boolean(),
    }),
  ),
});

export type Manifest = z.infer<typeof manifestSchema>;
