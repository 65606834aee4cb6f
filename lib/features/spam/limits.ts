// The hard limits on guests' posts.
import { message } from '@/lib/base/language';
import {
  database,
  type Db,
  localRateLimiter,
  networkOf,
  PorticoError,
  readSettings,
  sharedRateLimiter,
  visitorAddress,
} from '@/lib/base/platform';
import { type ActionDefinition, loadCatalog } from '@/lib/definitions/catalog';
import { loadStructure } from '@/lib/model/structure';
import type { Sender } from './sender';
import { sign } from './ticket';

export const WINDOW_SECONDS = 600;

/** People make mistakes, so an address may try this often for each post that it may send. */
const ATTEMPTS_PER_POST = 4;
const MIN_ATTEMPTS = 60;

/** A refusal stores what was typed, so long ones end sooner. */
const LONG_POST_CHARACTERS = 16_384;
const MAX_LONG_REFUSALS = 60;

const attempts = localRateLimiter('guestForms', WINDOW_SECONDS);

interface PostTarget {
  serviceInstanceId: string;
  interfaceId: string;
  actionId: string;
}

export const tooManyPosts = (): PorticoError => new PorticoError(429, message('too_many_forms'));

/** Signed, so that the database holds no address. */
export function addressKey(serviceInstanceId: string, { network }: Sender): string {
  return `form ${serviceInstanceId} from ${sign(network).toString('base64url')}`;
}

export function addressLimitOf(actions: ActionDefinition[]): number {
  return actions.find(({ maxPerAddress }) => maxPerAddress)?.maxPerAddress ?? readSettings().formsPerAddress;
}

async function addressLimitAt(db: Db, { serviceInstanceId, interfaceId, actionId }: PostTarget): Promise<number> {
  const structure = await loadStructure(db);
  const catalog = await loadCatalog();
  const { serviceId } = structure.serviceInstance(serviceInstanceId.toUpperCase());
  const definition = catalog.services.get(serviceId)?.interfaces.find(({ ownId }) => ownId === interfaceId);
  return addressLimitOf(definition?.actions.filter(({ id }) => id === actionId) ?? []);
}

/** Before the body is read. Each server counts alone. */
export async function countAttempt(headers: Headers, target: PostTarget): Promise<void> {
  const count = await attempts.count(networkOf(visitorAddress(headers)));
  if (count <= Math.max(MIN_ATTEMPTS, ATTEMPTS_PER_POST * readSettings().formsPerAddress)) return;
  if (count > ATTEMPTS_PER_POST * (await addressLimitAt(database().client, target))) throw tooManyPosts();
}

/** Before what was typed is stored for the form that shows the refusal. */
export async function countRefusal({ network }: Sender, values: Record<string, string[]>): Promise<void> {
  if (JSON.stringify(values).length <= LONG_POST_CHARACTERS) return;
  if ((await attempts.count(`${network} long`)) > MAX_LONG_REFUSALS) throw tooManyPosts();
}

/** Before the post waits for its form's lock, so that a flood holds nobody up. */
export async function refuseFullAddress(db: Db, target: PostTarget, sender: Sender): Promise<void> {
  const count = await sharedRateLimiter(WINDOW_SECONDS, db).peek(addressKey(target.serviceInstanceId, sender));
  if (count > 0 && count >= (await addressLimitAt(db, target))) throw tooManyPosts();
}
