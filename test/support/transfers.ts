import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { FileTree } from '@/lib/base/files';
import { query } from './processes';

export const exportedPath = (portal, name) => `${portal.env.PORTICO_DATA}/data/exporteddata/${name}`;

/** Exports a channel, and puts the file among the other portal's. Returns what imports it there. */
export async function ship(from, to, { id }, options = {}) {
  const { name: file } = await from.api('POST', `/channels/${id}/export`, { content: true, ...options });
  mkdirSync(exportedPath(to, ''), { recursive: true });
  if (from !== to) copyFileSync(exportedPath(from, file), exportedPath(to, file));
  return Object.assign((more) => to.call('POST', '/imports', { file, ...more }), { path: exportedPath(to, file) });
}

/** The lines of a plan that have one of these actions, each as `action kind name`. */
export const linesOf = ({ body }, ...actions) =>
  body.lines
    .filter(({ action }) => actions.includes(action))
    .map(({ action, kind, name }) => `${action} ${kind} ${name}`);

export async function filesBelow(folder) {
  const paths = await new FileTree(folder).list();
  return Object.fromEntries(paths.map((path) => [path, readFileSync(`${folder}/${path}`, 'utf8')]));
}

export const TABLES = [
  'Channel',
  'Page',
  'InterfaceInstance',
  'ServiceInstance',
  'AccessList',
  'Group',
  'Membership',
  'ContentLocale',
  'ContentVersion',
  'FileUse',
  'Trash',
];
export const rowsOf = async ({ env }, tables = TABLES) =>
  (
    await query(
      env.DATABASE_URL,
      `${tables.map((name) => `SELECT to_jsonb(t)::text AS row FROM "${name}" t`).join(' UNION ALL ')} ORDER BY 1`,
    )
  ).map(({ row }) => row);
