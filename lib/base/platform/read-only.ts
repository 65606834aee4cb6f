// The database as an operation of the kind `read` gets it. It catches a wrong declaration, without a round trip.
import { database, type Db } from './database';
import { Prisma } from './generated/client';
import { portal } from './portal';

const MODELS = new Set(Object.keys(Prisma.ModelName).map((name) => name.charAt(0).toLowerCase() + name.slice(1)));
const READING_METHOD = /^(find|count$|aggregate$|groupBy$|fields$)/;
const WRITING_SQL =
  /^\s*(CREATE|ALTER|DROP|TRUNCATE)\s|\b((INSERT|MERGE)\s+INTO|DELETE\s+FROM|UPDATE\s+(\S+\s+){1,3}SET)\s|\b(nextval|setval|graphile_worker\.\w+)\(/i;

declare module './portal' {
  interface Portal {
    readOnly: { views: WeakMap<Db, Db>; originals: WeakMap<Db, Db> };
  }
}

function refuse(what: string): never {
  throw new Error(`An operation that is declared as a read tried to write: ${what}`);
}

function checkSql(text: string): void {
  if (WRITING_SQL.test(text)) refuse(text.trim().slice(0, 80));
}

function readOnlyModel(name: string, model: object): object {
  return new Proxy(model, {
    get(target, method): unknown {
      const member: unknown = Reflect.get(target, method);
      if (typeof member !== 'function' || READING_METHOD.test(String(method))) return member;
      return () => refuse(`${name}.${String(method)}`);
    },
  });
}

function readOnlyMember(db: Db, name: string): unknown {
  if (MODELS.has(name)) return readOnlyModel(name, Reflect.get(db, name) as object);
  if (name === '$queryRaw' || name === '$executeRaw') {
    return (query: TemplateStringsArray | Prisma.Sql, ...values: unknown[]) => {
      const statement = 'strings' in query ? query : Prisma.sql(query, ...values);
      checkSql(statement.sql);
      return db[name](statement);
    };
  }
  if (name === '$queryRawUnsafe' || name === '$executeRawUnsafe') {
    return (text: string, ...values: unknown[]) => {
      checkSql(text);
      return db[name](text, ...values);
    };
  }
  return name.startsWith('$') ? () => refuse(name) : undefined;
}

export function readOnly(db: Db): Db {
  const { views, originals } = portal().readOnly;
  if (originals.has(db)) return db;
  const cached = views.get(db);
  if (cached) return cached;
  const members = new Map<string, unknown>();
  const view = new Proxy({} as Db, {
    get(_target, key): unknown {
      const name = String(key);
      if (!members.has(name)) members.set(name, readOnlyMember(db, name));
      return members.get(name);
    },
  });
  views.set(db, view);
  originals.set(view, db);
  return view;
}

/** The client or the transaction behind what may be a read's view of it. */
export const originalOf = (db: Db): Db => portal().readOnly.originals.get(db) ?? db;

export const isInTransaction = (db: Db): boolean => originalOf(db) !== database().client;
