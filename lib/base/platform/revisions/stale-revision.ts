import { z } from 'zod';
import { message } from '@/lib/base/language';
import { PorticoError } from '../errors';

export const conflictSchema = z.object({
  collisions: z.array(
    z.object({
      path: z.array(z.string()).describe('The field, and the keys within it'),
      yours: z.unknown(),
      current: z.unknown(),
      by: z.string().optional().describe('Who changed it, where that is known'),
      at: z.iso.datetime().optional(),
    }),
  ),
  keepYours: z.string().describe('Repeat the request with this `revision` to settle the collisions your way'),
  keepCurrent: z.string().describe('Or with this one, to make only your other changes'),
});

export type Conflict = z.infer<typeof conflictSchema>;

export class StaleRevision extends PorticoError {
  constructor(
    revisions: { current: string; expected: string },
    readonly conflict: Conflict,
  ) {
    super(409, message('stale_version', { kind: 'other', ...revisions }));
  }
}
