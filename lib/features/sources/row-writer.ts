import { asScalar, asText } from '@/lib/definitions/fields';
import { deleteItem, validateFields, type Item } from '@/lib/model/content';
import { fieldWithRole, isSql, type SourceDefinition } from '@/lib/definitions/catalog';
import { conflict, errorCode, errorMessage, notFound, PorticoError, Prisma, type Context } from '@/lib/base/platform';
import { connectionNamed, type Answer, type Session } from './connections';
import { externalValue, tableKey } from './external-table';

import { readRows } from './read-rows';
import { relatedSource } from './relations';
import type { SourceContext, SourceRow } from './types';
import { originalOf, writeItem, type Intent, type Target } from './write-item';

const { sql, raw, join } = Prisma;

/** Writes the rows of one request. Each external database gets one transaction, which ends just before the portal's own. */
export class RowWriter {
  private readonly sessions = new Map<string, Session>();
  private readonly deleted = new Set<string>();
  /** Whether something was saved that waits for a publisher. */
  hasDrafts = false;
  readonly written: Item[] = [];

  private constructor(
    private readonly operation: Context,
    private readonly context: SourceContext,
    private readonly intent: Intent,
  ) {}

  static async inTransaction<T>(
    operation: Context,
    context: SourceContext,
    intent: Intent,
    work: (writer: RowWriter) => Promise<T>,
  ): Promise<T> {
    const writer = new RowWriter(operation, context, intent);
    try {
      const result = await work(writer);
      for (const session of writer.sessions.values()) await session.command('COMMIT');
      return result;
    } catch (error) {
      await Promise.allSettled([...writer.sessions.values()].map((session) => session.command('ROLLBACK')));
      throw error;
    } finally {
      for (const session of writer.sessions.values()) session.release();
    }
  }

  /** Returns the new row's id. */
  async add(source: SourceDefinition, values: Record<string, unknown>): Promise<string> {
    if (source.storage === 'portal') return this.storeItem(source, values);
    const key = fieldWithRole(source, 'isPrimaryKey');
    const fields = validateFields(source, values, undefined, this.context);
    if (key?.type.newKey) fields[key.id] ??= key.type.newKey();
    const { dialect } = await this.connectionOf(source);
    const given = source.allFields.filter((field) => !isSql(field) && (fields[field.id] ?? null) !== null);
    if (given.length === 0) throw new PorticoError(400, 'There is nothing to save.');
    const returning = raw(key && dialect === 'postgresql' ? `RETURNING ${key.column} AS id` : '');
    const bound = given.map((field) => externalValue(field, fields[field.id] ?? null, dialect));
    const { rows, insertId } = await this.send(
      source,
      sql`INSERT INTO ${raw(source.table ?? '')} (${raw(given.map(({ column }) => column).join())}) VALUES (${join(bound)}) ${returning}`,
    );
    return asText((rows[0]?.id as string | undefined) ?? fields[key?.id ?? ''] ?? insertId ?? null);
  }

  /** @param version of an item that the portal stores: the one that the form was filled from, or 0 for a new translation */
  async update(source: SourceDefinition, id: string, values: Record<string, unknown>, version?: number): Promise<void> {
    const original = version === 0 ? await originalOf(this.context, source, id) : undefined;
    const row = await this.existing(source, id, original?.locale);
    if (source.storage === 'portal') return void (await this.storeItem(source, values, { id, version, original }));
    const fields = validateFields(source, values, row.values, this.context);
    const { dialect } = await this.connectionOf(source);
    const changed = source.allFields.filter((field) => Object.hasOwn(values, field.id) && !isSql(field));
    const assignments = changed.map(
      (field) => sql`${raw(field.column)} = ${externalValue(field, fields[field.id] ?? null, dialect)}`,
    );
    if (changed.length > 0)
      await this.send(
        source,
        sql`UPDATE ${raw(source.table ?? '')} SET ${join(assignments)} WHERE ${this.keyIs(source, id)}`,
      );
  }

  /** @param firstId of the row whose deletion has led to this one's */
  async delete(source: SourceDefinition, id: string, firstId = id): Promise<void> {
    if (this.deleted.has(`${source.id} ${id}`)) return;
    const row = await this.existing(source, id);
    this.deleted.add(`${source.id} ${id}`);
    for (const relation of source.relations.filter(
      ({ cascadeOnDelete, foreignServiceId }) => cascadeOnDelete && !foreignServiceId,
    )) {
      const foreign = relatedSource({ ...this.context, sources: [] }, source, relation.id)?.source;
      const members = relation.keys.flatMap(({ fieldId, foreignFieldId }) => {
        const field = foreign?.allFields.find((each) => each.id === foreignFieldId);
        const value = row.values[fieldId] ?? null;
        return field && value !== null ? { field, operator: 'equal' as const, values: [asScalar(value)] } : [];
      });
      if (!foreign || members.length < relation.keys.length) continue;
      const { rows } = await readRows(
        { ...this.context, sources: [] },
        { ...foreign, fields: [], filters: { isOr: false, members: [] } },
        {},
        { isOr: false, members },
      );
      for (const dependent of rows)
        await this.delete({ ...foreign, filters: { isOr: false, members: [] } }, dependent.id, firstId);
    }
    if (source.storage === 'portal') await deleteItem(this.operation, id, firstId);
    else await this.send(source, sql`DELETE FROM ${raw(source.table ?? '')} WHERE ${this.keyIs(source, id)}`);
  }

  /** Read through the interface's own filters, so that a form reaches only the rows that it could show. */
  private async existing(source: SourceDefinition, id: string, locale = this.context.locale): Promise<SourceRow> {
    const fields = source.allFields.filter(({ origin }) => origin === 'stored');
    const [row] = (
      await readRows(
        { ...this.context, locale },
        { ...source, fields, processors: [], readData: true },
        { id, limit: 1 },
      )
    ).rows;
    if (!row) throw notFound('item', id);
    return row;
  }

  private async storeItem(source: SourceDefinition, values: Record<string, unknown>, target?: Target): Promise<string> {
    const { item, awaitsPublisher } = await writeItem(this.operation, this.context, source, values, {
      ...this.intent,
      ...target,
    });
    this.written.push(item);
    this.hasDrafts ||= awaitsPublisher;
    return item.id;
  }

  private connectionOf(source: SourceDefinition): ReturnType<typeof connectionNamed> {
    if (source.storage !== 'external' || source.type === 'view')
      throw conflict(`The source "${source.id}" cannot be written to.`);
    return connectionNamed(source.connectionId ?? '');
  }

  private keyIs(source: SourceDefinition, id: string): Prisma.Sql {
    return sql`${raw(fieldWithRole(source, 'isPrimaryKey')?.column ?? 'NULL')} = ${id}`;
  }

  private async send(source: SourceDefinition, statement: Prisma.Sql): Promise<Answer> {
    const connection = await this.connectionOf(source);
    let session = this.sessions.get(source.connectionId ?? '');
    if (!session) {
      this.sessions.set(source.connectionId ?? '', (session = await connection.open()));
      await session.command('BEGIN');
    }
    await this.operation.announce([{ entity: 'table', entityId: tableKey(source), action: 'written' }]);
    return session.query(statement).catch(async (error: unknown) => {
      // SQL states 22 and 23 are about the values: too long, not unique, still referred to.
      const state = (error as { sqlState?: string }).sqlState ?? errorCode(error) ?? '';
      if (!/^2[23]/.test(state)) throw error;
      const isEditor = (await this.operation.policy()).can(
        'EDIT_SERVICE_INSTANCE_CONTENT',
        this.context.serviceInstanceId,
      );
      const reason = isEditor ? ` ${errorMessage(error)}` : '';
      throw conflict(this.context.localize('STR_DATABASE_REFUSED') + reason);
    });
  }
}
