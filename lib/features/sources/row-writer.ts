import { message } from '@/lib/base/language';
import {
  conflict,
  type Context,
  errorCode,
  errorMessage,
  log,
  notFound,
  PorticoError,
  Prisma,
} from '@/lib/base/platform';
import { fieldWithRole, isSql, type RelationDefinition, type SourceDefinition } from '@/lib/definitions/catalog';
import { asScalar, asText } from '@/lib/definitions/fields';
import { deleteItem, descendantsOf, type Item, validateFields } from '@/lib/model/content';
import { type Answer, connectionNamed, type Session } from './connections';
import { externalValue, tableKey } from './external-table';
import { readRows } from './read-rows';
import { relatedSource } from './relations';
import type { Comparison, SourceContext, SourceRow } from './types';
import { type Intent, originalOf, type Target, writeItem } from './write-item';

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
    const filledFields = source.allFields.filter((field) => !isSql(field) && (fields[field.id] ?? null) !== null);
    if (filledFields.length === 0) throw new PorticoError(400, message('nothing_to_save'));
    const returning = raw(key && dialect === 'postgresql' ? `RETURNING ${key.column} AS id` : '');
    const bound = filledFields.map((field) => externalValue(field, fields[field.id] ?? null, dialect));
    const columns = raw(filledFields.map(({ column }) => column).join());
    const { rows, insertId } = await this.send(
      source,
      sql`INSERT INTO ${raw(source.table ?? '')} (${columns}) VALUES (${join(bound)}) ${returning}`,
    );
    return asText((rows[0]?.id as string | undefined) ?? fields[key?.id ?? ''] ?? insertId ?? null);
  }

  /** @param version of an item that the portal stores: the one that the form was filled from, or 0 for a new translation */
  async update(source: SourceDefinition, id: string, values: Record<string, unknown>, version?: number): Promise<void> {
    const original = version === 0 ? await originalOf(this.context, source, id) : undefined;
    const row = await this.readExisting(source, id, original?.locale);
    if (source.storage === 'portal') {
      await this.storeItem(source, values, { id, version, original });
      return;
    }
    const fields = validateFields(source, values, row.values, this.context);
    const { dialect } = await this.connectionOf(source);
    const changed = source.allFields.filter((field) => Object.hasOwn(values, field.id) && !isSql(field));
    const assignments = changed.map(
      (field) => sql`${raw(field.column)} = ${externalValue(field, fields[field.id] ?? null, dialect)}`,
    );
    if (changed.length > 0) {
      await this.send(
        source,
        sql`UPDATE ${raw(source.table ?? '')} SET ${join(assignments)} WHERE ${this.keyIs(source, id)}`,
      );
    }
  }

  /** @param firstId of the row whose deletion has led to this one's */
  async delete(source: SourceDefinition, id: string, firstId = id): Promise<void> {
    const rowKey = `${source.id} ${id}`;
    if (this.deleted.has(rowKey)) return;
    const row = await this.readExisting(source, id);
    this.deleted.add(rowKey);
    for (const relation of source.relations) {
      if (relation.cascadeOnDelete && !relation.foreignServiceId) {
        await this.deleteDependents(source, row, relation, firstId);
      }
    }
    // They go along, and may be among the rows that are still to be deleted.
    const below = source.isPageTree ? await descendantsOf(this.operation.db, [id]) : [];
    for (const pageId of below) this.deleted.add(`${source.id} ${pageId}`);
    if (source.storage === 'portal') await deleteItem(this.operation, id, firstId);
    else await this.send(source, sql`DELETE FROM ${raw(source.table ?? '')} WHERE ${this.keyIs(source, id)}`);
  }

  /** Deletes all rows that a relation ties to this one, whatever the interface's filters would hide. */
  private async deleteDependents(
    source: SourceDefinition,
    row: SourceRow,
    relation: RelationDefinition,
    firstId: string,
  ): Promise<void> {
    const context = { ...this.context, sources: [] };
    const foreign = relatedSource(context, source, relation.id)?.source;
    if (!foreign) return;
    const members: Comparison[] = [];
    for (const { fieldId, foreignFieldId } of relation.keys) {
      const field = foreign.allFields.find(({ id }) => id === foreignFieldId);
      const value = row.values[fieldId] ?? null;
      if (!field || value === null) return;
      members.push({ field, operator: 'equal', values: [asScalar(value)] });
    }
    const unfiltered = { ...foreign, filters: { isOr: false, members: [] } };
    const { rows } = await readRows(context, { ...unfiltered, fields: [] }, {}, { isOr: false, members });
    for (const dependent of rows) await this.delete(unfiltered, dependent.id, firstId);
  }

  /** Read through the interface's own filters, so that a form reaches only the rows that it could show. */
  private async readExisting(source: SourceDefinition, id: string, locale = this.context.locale): Promise<SourceRow> {
    const fields = source.allFields.filter(({ origin }) => origin === 'stored');
    const readable = { ...source, fields, processors: [], readData: true };
    const { rows } = await readRows({ ...this.context, locale }, readable, { id, limit: 1 });
    const [row] = rows;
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
    if (source.storage !== 'external' || source.type === 'view') {
      throw conflict(message('source_not_writable', { id: source.id }));
    }
    return connectionNamed(source.connectionId ?? '');
  }

  private keyIs(source: SourceDefinition, id: string): Prisma.Sql {
    return sql`${raw(fieldWithRole(source, 'isPrimaryKey')?.column ?? 'NULL')} = ${id}`;
  }

  private async send(source: SourceDefinition, statement: Prisma.Sql): Promise<Answer> {
    const connection = await this.connectionOf(source);
    let session = this.sessions.get(source.connectionId ?? '');
    if (!session) {
      session = await connection.open();
      this.sessions.set(source.connectionId ?? '', session);
      await session.command('BEGIN');
    }
    await this.operation.announce([{ entity: 'table', entityId: tableKey(source), action: 'written' }]);
    return session.query(statement).catch((error: unknown) => {
      // SQL states 22 and 23 are about the values: too long, not unique, still referred to.
      const state = (error as { sqlState?: string }).sqlState ?? errorCode(error) ?? '';
      if (!/^2[23]/.test(state)) throw error;
      log().warn({ reason: errorMessage(error) }, 'An external database refused a write');
      const refusal = this.context.localize('STR_DATABASE_REFUSED');
      throw conflict(message(state.startsWith('22') ? 'external_value_refused' : 'external_rule_broken', { refusal }));
    });
  }
}
