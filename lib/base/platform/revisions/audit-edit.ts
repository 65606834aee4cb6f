import { isDeepStrictEqual } from 'node:util';
import { type Change, isDirectChange } from '../changes';
import type { Context } from '../operation';
import type { Fields } from './shapes';

type Values = Record<string, unknown>;

/** A webhook's address may hold a secret after its host. */
function withoutSecrets(key: string, value: unknown): unknown {
  return key === 'url' && typeof value === 'string' && URL.canParse(value) ? `${new URL(value).origin}/…` : value;
}

/** Runs an update, and adds what it changed from what to what to the audit trail's entry for it. */
export async function auditEdit<Output extends object>(
  context: Context,
  fields: Fields,
  before: object,
  update: (context: Context) => Promise<Output>,
): Promise<Output> {
  const direct: Change[] = [];
  function announce(changes: Change[]): Promise<void> {
    for (const change of changes) if (isDirectChange(change)) direct.push(change);
    return context.announce(changes);
  }
  const after = await update({ ...context, announce });
  // Renaming a channel, for one, also renames its website.
  const announced = direct.find(({ entityId }) => entityId === (before as Values).id) ?? direct[0];
  const saysItself = announced?.details && 'before' in announced.details;
  if (!announced || saysItself) return after;

  const valueIn = (thing: object, key: string): unknown => (thing as Values)[key] ?? null;
  const keys = Object.keys(fields).filter((key) => !isDeepStrictEqual(valueIn(before, key), valueIn(after, key)));
  const valuesIn = (thing: object): Values =>
    Object.fromEntries(keys.map((key) => [key, withoutSecrets(key, valueIn(thing, key))]));
  const edit = JSON.stringify({ before: valuesIn(before), after: valuesIn(after) });
  await context.db.$executeRaw`
    UPDATE "AuditEntry" SET edit = ${edit}::jsonb
    WHERE id = (SELECT max(id) FROM "AuditEntry" WHERE "entityId" = ${announced.entityId} AND action = ${announced.action})`;
  return after;
}
