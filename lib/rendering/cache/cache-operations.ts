import { z } from 'zod';
import { containsText, message } from '@/lib/base/language';
import {
  conflict,
  defineOperation,
  defineRevised,
  defineUpdate,
  invalid,
  listInput,
  listOutput,
  readSettings,
  shapes,
  sliceToList,
  writeState,
} from '@/lib/base/platform';
import { channelProperties, loadStructure, pageProperties, ROOT_CHANNEL_ID } from '@/lib/model/structure';
import { decodePath } from '@/lib/model/urls';
import { cachedUnder, POLICY_PROPERTY } from '@/lib/rendering/render';
import { type CacheSettings, policySchema, readCacheSettings, SETTINGS_KEY } from './cache-settings';
import { hostInput, idsOfTarget, ownerOfTarget, tagsOfTarget, targetInput, urlsOfTarget } from './cache-target';
import { cachedRows } from './cached-rows';
import { policyOf, running } from './running-cache';
import { beginWarming, latestWarmings } from './warmings';

const onTarget = { permission: 'MANAGE_CHANNEL', on: ownerOfTarget } as const;

const settingsSchema = z.object({ expirationLimit: z.int(), policies: z.record(z.string(), policySchema) });
const warmingSchema = z.object({
  id: z.string(),
  targetId: z.string(),
  total: z.int(),
  done: z.int(),
  failed: z.int(),
  uncacheable: z.int().describe('Those that guests may not see, or for which caching is off'),
});

const SETTINGS_FIELDS = {
  ...shapes.plain('expirationLimit'),
  policies: shapes.patchedMap(shapes.record(shapes.plain(...Object.keys(policySchema.shape)))),
};

function requireRunningCache(): void {
  if (!running.cache) throw conflict(message('no_page_cache'));
}

export const listCachedPages = defineOperation({
  name: 'cache:list',
  summary: 'List the URLs in this server’s page cache. For the whole portal, also those that have left it lately',
  ...onTarget,
  kind: 'read',
  route: { method: 'GET', path: '/cache/pages' },
  input: z.object({ id: targetInput.id, q: z.string().default('').describe('Part of the URL'), ...listInput }),
  output: listOutput(
    z.object({
      host: z.string(),
      href: z.string(),
      state: z.enum(['fresh', 'stale', 'outdated', 'absent']).describe('`outdated` is what expirationLimit has kept'),
      audiences: z.int().optional().describe('Only in a row for signed-in people: how many audiences have the page'),
      policyId: z.string().optional(),
      bytes: z.int().optional(),
      storedAt: z.iso.datetime().optional(),
      lastExpiry: z
        .object({
          at: z.iso.datetime(),
          entity: z.string().optional(),
          action: z.string(),
          name: z.string().optional(),
        })
        .optional(),
    }),
  ),
  async handler(context, { id = ROOT_CHANNEL_ID, q, ...window }) {
    requireRunningCache();
    const structure = await loadStructure(context.db);
    const policy = await context.policy();
    const rows = await cachedRows(id === ROOT_CHANNEL_ID ? undefined : tagsOfTarget(structure, { id }));
    const found = rows
      .filter(({ host, href }) => host && containsText(host + decodePath(href), decodePath(q)))
      .sort((a, b) => (a.host + a.href < b.host + b.href ? -1 : 1));
    const list = sliceToList(found, window);

    const items = [];
    for (const { entry, expiry, ...row } of list.items) {
      // Only portal managers see its name: the cause may be unpublished, or in a channel that others cannot view.
      const auditEntry =
        expiry?.entityId && policy.can('MANAGE_PORTAL')
          ? await context.db.auditEntry.findFirst({
              where: { entityId: expiry.entityId.split(':')[0] },
              orderBy: { id: 'desc' },
            })
          : undefined;
      items.push({
        ...row,
        state: entry ? (entry.state ?? ('fresh' as const)) : ('absent' as const),
        policyId: entry?.policyId,
        storedAt: entry && new Date(entry.storedAt).toISOString(),
        lastExpiry: expiry && {
          at: new Date(expiry.at).toISOString(),
          entity: expiry.entity,
          action: expiry.action,
          name: auditEntry?.name ?? undefined,
        },
      });
    }
    return { ...list, items };
  },
});

export const expireCache = defineOperation({
  name: 'cache:expire',
  summary: 'Expire a URL, a page, a subtree or everything, on all servers. expirationLimit does not apply',
  ...onTarget,
  kind: 'write',
  route: { method: 'POST', path: '/cache/expiries', status: 204 },
  input: z.strictObject(targetInput),
  async handler(context, target) {
    const structure = await loadStructure(context.db);
    const entityId = await ownerOfTarget(target, context.db);
    const name = target.url ?? structure.node(entityId).name;
    const scopes = idsOfTarget(structure, target).map(cachedUnder);
    await context.announce([{ entity: 'cache', entityId, action: 'expired', name, scopes, isRoutine: true }]);
  },
});

export const warmCache = defineOperation({
  name: 'cache:warm',
  summary: 'Begin to render the URLs of a page, a subtree or everything into this server’s cache',
  ...onTarget,
  kind: 'task',
  route: { method: 'POST', path: '/cache/warmings', status: 202 },
  input: z.strictObject({
    ...targetInput,
    host: hostInput.describe('What visitors ask for, where the website and the settings do not say'),
  }),
  output: warmingSchema,
  async handler(context, { host = new URL(readSettings().address).host, ...target }) {
    const structure = await loadStructure(context.db);
    const id = await ownerOfTarget(target, context.db);
    const { kind } = structure.node(id);
    if (kind === 'serviceInstance') throw invalid({ id: message('not_a_channel_or_page') });
    const properties =
      kind === 'page' ? pageProperties(structure, structure.page(id)) : channelProperties(structure, id);
    const policy = policyOf(await readCacheSettings(context.db), properties[POLICY_PROPERTY]?.[0]);
    requireRunningCache();
    return beginWarming(id, await urlsOfTarget(context, target, host), policy);
  },
});

export const listWarmings = defineOperation({
  name: 'cache:warmings',
  summary: 'Read the progress of this server’s latest warmings, where you manage their target',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/cache/warmings' },
  input: z.object(listInput),
  output: listOutput(warmingSchema),
  async handler(context, window) {
    const structure = await loadStructure(context.db);
    const policy = await context.policy();
    const warmings = await latestWarmings();
    const managed = warmings.filter(
      ({ targetId }) => structure.has(targetId) && policy.can('MANAGE_CHANNEL', targetId),
    );
    return sliceToList(managed, window);
  },
});

export const getCacheSettings = defineRevised({
  name: 'cache:settings',
  summary: 'Read the cache’s policies and its expirationLimit',
  permission: 'SIGNED_IN',
  kind: 'read',
  route: { method: 'GET', path: '/cache/settings' },
  input: z.object({}),
  output: settingsSchema,
  revision: SETTINGS_FIELDS,
  handler: ({ db }) => readCacheSettings(db),
});

export const updateCacheSettings = defineUpdate({
  name: 'cache:update-settings',
  summary: 'Change the cache’s policies or its expirationLimit',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'PATCH', path: '/cache/settings' },
  input: z.strictObject({
    expirationLimit: z
      .int32()
      .min(0)
      .optional()
      .describe('A change that would expire more pages expires none; 0 for no limit'),
    policies: z.record(z.string(), policySchema.nullable()).optional().describe('By id; null removes one'),
  }),
  output: settingsSchema,
  revision: SETTINGS_FIELDS,
  current: ({ db }) => readCacheSettings(db),
  async handler(context, patch) {
    if (Object.keys(patch.policies ?? {}).some((id) => !/^[\w-]{1,50}$/.test(id))) {
      throw invalid({ policies: message('not_a_policy_id') });
    }
    if (patch.policies?.default === null) throw conflict(message('default_policy'));
    const before = await readCacheSettings(context.db);
    const policies = Object.entries({ ...before.policies, ...patch.policies }).filter(([, policy]) => policy);
    const after = { ...before, ...patch, policies: Object.fromEntries(policies) } as CacheSettings;
    await writeState(context.db, SETTINGS_KEY, JSON.stringify(after));
    await context.announce([
      { entity: 'cacheSettings', entityId: 'cache', action: 'updated', isPublic: false, details: patch },
    ]);
    return after;
  },
});
