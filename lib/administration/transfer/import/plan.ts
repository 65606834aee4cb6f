import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { formatMessage, message, type Message } from '@/lib/base/language';
import { conflict, messageSchema } from '@/lib/base/platform';

const ACTIONS = ['conflict', 'missing', 'remove', 'change', 'add', 'note'] as const;
/** Of one action on one kind. The counts go on. */
const MAX_LINES = 200;
const MAX_SHOWN = 120;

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
});

export type Line = z.infer<typeof lineSchema>;
export type Report = z.infer<typeof reportSchema>;

export const describeLine = ({ action, kind, name, detail }: Line): string =>
  action === 'note' && !kind
    ? name
    : `${action} ${kind.replace(/[A-Z]/g, ' $&').toLowerCase()} "${name}"${detail ? `: ${detail}` : ''}`;

/** What an import does, and what stands in its way. */
export class Plan {
  errors = 0;
  private readonly lines: Line[] = [];
  private readonly counts = new Map<string, Report['counts'][number]>();
  private readonly missed = new Set<string>();

  constructor(private readonly allowsMissing = false) {}

  count(action: Report['counts'][number]['action'], kind: string): number {
    const entry = this.counts.get(action + kind) ?? { action, kind, count: 0 };
    this.counts.set(action + kind, entry);
    return ++entry.count;
  }

  add({ detail, ...given }: Omit<Line, 'detail'> & { detail?: Message | string }): void {
    const line: Line =
      typeof detail === 'object' ? { ...given, detail: formatMessage(detail), reason: detail } : { ...given, detail };
    const isFirstError = line.isError && this.errors++ === 0;
    if (this.count(line.action, line.kind) <= MAX_LINES || isFirstError) this.lines.push(line);
  }

  note(reason: Message | string): void {
    this.add(
      typeof reason === 'string'
        ? { action: 'note', kind: '', name: reason }
        : { action: 'note', kind: '', name: formatMessage(reason), reason },
    );
  }

  conflict({ kind, name, id }: { kind: string; name: string; id?: string }, detail: Message): void {
    this.add({ action: 'conflict', kind, name, id, detail, isError: true });
  }

  /** Once for each thing, however many need it. */
  missing(
    kind: string,
    name: string,
    user: string | Message,
    isError = !this.allowsMissing,
    detail = message('import_named_by', { name: user }),
  ): void {
    if (this.missed.has(kind + name + isError)) return;
    this.missed.add(kind + name + isError);
    this.add({ action: 'missing', kind, name, detail, isError });
  }

  get report(): Report {
    const rank = ({ action, isError }: Line): number => ACTIONS.indexOf(action) - (isError ? ACTIONS.length : 0);
    return {
      lines: this.lines.toSorted((a, b) => rank(a) - rank(b)),
      counts: [...this.counts.values()],
      errors: this.errors,
    };
  }
}

/** The members of a list are told apart by what names them. */
function flatten(value: unknown, path: string, into: Map<string, unknown>): Map<string, unknown> {
  const isPlainList = Array.isArray(value) && value.every((each) => typeof each !== 'object');
  if (typeof value !== 'object' || value === null || isPlainList) return into.set(path, value);
  for (const [key, member] of Object.entries(value as Record<string, Record<string, unknown> | null>)) {
    const name = Array.isArray(value) ? String(member?.id ?? member?.principalId ?? member?.from) : key;
    flatten(member, path ? `${path}.${name}` : name, into);
  }
  return into;
}

export function fieldDiff(before: object, after: object): NonNullable<Line['fields']> {
  const old = flatten(before, '', new Map());
  const next = flatten(after, '', new Map());
  return [...new Set([...old.keys(), ...next.keys()])].flatMap((field) => {
    const a = old.get(field) ?? null;
    const b = next.get(field) ?? null;
    const [was = '', is = ''] = [a, b].map((each) => [each ?? []].flat().map(String).join(', '));
    if (isDeepStrictEqual(a, b) || was === is) return [];
    // Of long texts, the place where they part.
    let start = 0;
    while (was[start] === is[start]) start++;
    const from = Math.max(was.length, is.length) > MAX_SHOWN ? Math.max(0, start - 30) : 0;
    const shown = (text: string): string =>
      `${from > 0 ? '…' : ''}${text.slice(from, from + MAX_SHOWN)}${text.length > from + MAX_SHOWN ? '…' : ''}`.toWellFormed();
    return { field, before: shown(was), after: shown(is) };
  });
}
