import { randomBytes } from 'node:crypto';
import { newId } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import type { Bundle, Principal } from '../bundle/bundle';
import { type Element, type Of, ofKind } from '../bundle/elements';
import type { PortableItem } from '../bundle/items';
import { remapValues } from './foreign-values';

const ID_PATTERN = /(?<![\dA-F])[\dA-F]{32}(?![\dA-F])/gi;

/** Replaces ids anywhere in the structure, even inside a property's text. In an item's values, their types decide. */
function withIds(bundle: Bundle, ids: Map<string, string>): Bundle {
  if (ids.size === 0) return bundle;
  function replaceIds(_key: string, value: unknown): unknown {
    if (typeof value !== 'string') return value;
    return value.replace(ID_PATTERN, (id) => ids.get(id.toUpperCase()) ?? id);
  }
  const renamed = <T>(value: T): T => JSON.parse(JSON.stringify(value), replaceIds) as T;
  return {
    ...bundle,
    elements: renamed(bundle.elements),
    principals: new Map(renamed([...bundle.principals])),
    async *items() {
      const { services } = await loadCatalog();
      const serviceIds = new Map(
        ofKind(bundle.elements, 'serviceInstance').map(({ id, serviceId }) => [id, serviceId]),
      );
      for await (const item of bundle.items()) {
        const service = services.get(item.borrowedFrom ?? serviceIds.get(item.serviceInstanceId) ?? '');
        const source = service?.sources.find(({ id }) => id === item.sourceId);
        const locales = item.locales.map(({ versions, ...translation }) => ({
          ...translation,
          versions: versions.map(({ fields, ...version }) => ({
            ...renamed(version),
            fields: remapValues(fields, source, ids),
          })),
        }));
        yield { ...renamed({ ...item, locales: [] }), locales };
      }
    },
  };
}

/**
 * Users and global groups have other ids in another portal, and the same names. A local user is matched only within their
 * channel, since its managers choose those names.
 */
export function withLocalPrincipals(
  bundle: Bundle,
  existing: Map<string, Principal>,
  localUsers: Of<'user'>[],
): Bundle {
  const byName = new Map([...existing].map(([id, { type, name }]) => [`${type} ${name}`, id]));
  const localIds = new Map<string, string>();
  for (const [id, { type, name }] of bundle.principals) {
    if (existing.has(id) || type === 'local' || type === 'localUser') continue;
    const localId = byName.get(`${type} ${name}`);
    if (localId) localIds.set(id, localId);
  }
  const byLogin = new Map(localUsers.map(({ id, channelId, login }) => [`${channelId} ${login}`, id]));
  const incomingUsers = ofKind(bundle.elements, 'user');
  const incomingIds = new Set(incomingUsers.map(({ id }) => id));
  for (const { id, channelId, login } of incomingUsers) {
    const localId = byLogin.get(`${channelId} ${login}`);
    if (localId && !existing.has(id) && !incomingIds.has(localId)) localIds.set(id, localId);
  }
  return withIds(bundle, localIds);
}

/** A copy that can stand beside its original. The new ids keep the order of the old. */
export async function withNewIds(bundle: Bundle): Promise<Bundle> {
  const oldIds = bundle.elements.flatMap((element) => {
    const interfaces = element.kind === 'page' ? element.interfaces : [];
    const pageLinks = element.kind === 'website' ? element.pageLinks : [];
    return [element, ...interfaces, ...pageLinks].map(({ id }) => id);
  });
  for await (const { id, borrowedFrom } of bundle.items()) if (!borrowedFrom) oldIds.push(id);
  const prefixes = new Map(ofKind(bundle.elements, 'channel').map(({ id }) => [id, randomBytes(3).toString('hex')]));
  const elements = bundle.elements.map((element): Element => {
    if (element.kind === 'channel' && element.localPrefix) return { ...element, localPrefix: prefixes.get(element.id) };
    if (element.kind === 'group') {
      return { ...element, name: `${prefixes.get(element.channelId)}.${element.name}`.slice(0, 255) };
    }
    return element.kind === 'serviceInstance' ? { ...element, restName: null } : element;
  });
  async function* items(): AsyncIterable<PortableItem> {
    for await (const item of bundle.items()) yield { ...item, paths: [] };
  }
  const newIds = new Map(oldIds.sort().map((id) => [id, newId()]));
  return withIds({ ...bundle, elements, items, paths: [] }, newIds);
}
