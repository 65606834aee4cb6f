import { readdirSync } from 'node:fs';
import { ROOT } from '../support/processes';
import { ROLES } from './world';

export const filesIn = (folder) => readdirSync(ROOT + folder, { recursive: true }).map(String);

export async function overRest(portal, { route: { method, path, takesFile } }, input, { token = null }) {
  const rest = { ...input };
  const url = path.replace(/{(\w+)}/g, (_, name) => {
    delete rest[name];
    return input[name];
  });
  const hasBody = !takesFile && (method === 'POST' || method === 'PATCH');
  return portal.call(method, hasBody ? url : `${url}?${new URLSearchParams(rest)}`, hasBody ? rest : undefined, token);
}

export function verdict({ status, body }, { text, refusal }) {
  const isRefusal = [401, refusal ?? 403].flat().includes(status);
  if (status >= 400 && !isRefusal) return `${status} ${JSON.stringify(body)}`;
  return text ? (JSON.stringify(body) ?? '').includes(text) : !isRefusal;
}

export const expected = (roles) => Object.fromEntries(ROLES.map((role) => [role, roles.includes(role)]));
export const casesOf = (table) =>
  Object.entries(table).flatMap(([name, cases]) => cases.map((each, index) => [name, index, ...each]));

/** Only a server has a page cache, so such a case is tried only there. */
export const needsServer = ([, , , , options]) => options?.isRestOnly;
