import { z } from 'zod';
import { formatMessage, type Message, message } from '@/lib/base/language';
import { fingerprintOf, messageSchema } from '@/lib/base/platform';

const ACTIONS = ['conflict', 'missing', 'remove', 'change', 'add', 'note'] as const;
/** The most lines for one action on one kind. Further ones are only counted. */
const MAX_LINES = 200;

const lineSchema = z.object({
  action: z.enum(ACTIONS),
  kind: z.string(),
  name: z.string(),
  id: z.string().optional(),
  detail: z.string().optional(),
  reason: messageSchema.optional().describe('The detail, or a note’s name, as a code and its parameters'),
  fields: z.array(z.object({ field: z.string(), before: z.string(), after: z.string() })).optional(),
  isError: z.boolean().optional().describe('One of these cancels the import'),
});

export const reportSchema = z.object({
  lines: z.array(lineSchema).describe(`Up to ${MAX_LINES} for each action and kind`),
  counts: z.array(z.object({ action: z.enum([...ACTIONS, 'unchanged']), kind: z.string(), count: z.int() })),
  errors: z.int(),
  names: z.record(z.string(), z.string()).optional().describe('Of the ids in the lines’ fields'),
  fingerprint: z.string().describe('Send it as `plan`, to import only if this plan still holds'),
});

export type Line = z.infer<typeof lineSchema>;
export type Report = z.infer<typeof reportSchema>;

export const kindInWords = (kind: string): string => kind.replace(/[A-Z]/g, ' $&').toLowerCase();

export function describeLine({ action, kind, name, detail }: Line): string {
  if (action === 'note' && !kind) return name;
  const summary = `${action} ${kindInWords(kind)} "${name}"`;
  return detail ? `${summary}: ${detail}` : summary;
}

/** A copy gets new ids each time that it is planned, and its groups a new prefix. */
function factOf({ action, kind, name, id, detail, fields }: Line): string {
  if (action !== 'add') return fingerprintOf([[action, kind, name, id, detail, fields]]);
  return fingerprintOf([[action, kind, kind === 'group' ? name.replace(/^[\da-f]{6}\./, '') : name, detail]]);
}

/** What an import does, and what stands in its way. */
export class Plan {
  errors = 0;
  private readonly lines: Line[] = [];
  private readonly counts = new Map<string, Report['counts'][number]>();
  private readonly notes = new Set<string>();
  private readonly reportedMissing = new Set<string>();
  /** Of every line that tells a change, also of those that are only counted. */
  private readonly facts: string[] = [];

  /** @param knowsValues false for a blog, whose files get their ids only when they are really stored */
  constructor(
    private readonly allowsMissing = false,
    private readonly knowsValues = true,
  ) {}

  count(action: Report['counts'][number]['action'], kind: string): number {
    const entry = this.counts.get(action + kind) ?? { action, kind, count: 0 };
    this.counts.set(action + kind, entry);
    entry.count++;
    return entry.count;
  }

  add({ detail, ...rest }: Omit<Line, 'detail'> & { detail?: Message }): void {
    const line: Line = detail ? { ...rest, detail: formatMessage(detail), reason: detail } : rest;
    const isFirstError = line.isError && this.errors === 0;
    if (line.isError) this.errors++;
    const isBinding = line.isError || !['note', 'missing'].includes(line.action);
    if (isBinding) this.facts.push(factOf(this.knowsValues ? line : { ...line, fields: undefined }));
    const count = this.count(line.action, line.kind);
    if (count <= MAX_LINES || isFirstError) this.lines.push(line);
  }

  /** Once, however often it is found. */
  note(reason: Message): void {
    const name = formatMessage(reason);
    if (this.notes.has(name)) return;
    this.notes.add(name);
    this.add({ action: 'note', kind: '', name, reason });
  }

  conflict({ kind, name, id }: { kind: string; name: string; id?: string }, detail: Message): void {
    this.add({ action: 'conflict', kind, name, id, detail, isError: true });
  }

  /** Once for each thing, however many need it. */
  missing(
    kind: string,
    name: string,
    neededBy: string | Message,
    isError = !this.allowsMissing,
    detail = message('import_named_by', { name: neededBy }),
  ): void {
    const key = kind + name + isError;
    if (this.reportedMissing.has(key)) return;
    this.reportedMissing.add(key);
    this.add({ action: 'missing', kind, name, detail, isError });
  }

  get report(): Report {
    const rank = ({ action, isError }: Line): number => ACTIONS.indexOf(action) - (isError ? ACTIONS.length : 0);
    return {
      lines: this.lines.toSorted((a, b) => rank(a) - rank(b)),
      counts: [...this.counts.values()],
      errors: this.errors,
      fingerprint: fingerprintOf(this.facts),
    };
  }
}
