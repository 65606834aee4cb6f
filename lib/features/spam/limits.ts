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
import { type ActionDefinition, loadCatalog, type ServiceDefinition } from '@/lib/definitions/catalog';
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

/** Without a proof of work, to a form that has no inbox in which to set a post aside. */
const MAX_UNREVIEWED = 5;

const attempts = localRateLimiter('guestForms', WINDOW_SECONDS);

interface PostTarget {
  serviceInstanceId: string;
  interfaceId: string;
  actionId: string;
}

/** Of one form, for one address in ten minutes. */
interface Limits {
  perAddress: number;
  withoutProof: number;
  canSetAside: boolean;
}

export const tooManyPosts = (): PorticoError => new PorticoError(429, message('too_many_forms'));

/** Signed, so that the database holds no address. */
export function addressKey(serviceInstanceId: string, { network }: Sender): string {
  return `form ${serviceInstanceId} from ${sign(network).toString('base64url')}`;
}

export const unprovenKey = (serviceInstanceId: string, sender: Sender): string =>
  `${addressKey(serviceInstanceId, sender)} without proof`;

/** What an extension or another table gets could be neither held back, nor made up for when the answer is accepted. */
function onlyAnswers({ answers }: ServiceDefinition, actions: ActionDefinition[]): boolean {
  if (!answers || actions.some(({ extension }) => extension)) return false;
  const writes = actions.filter(({ type }) => type !== 'sendMail');
  const addsAnswer = ({ type, sourceId = answers.sourceId }: ActionDefinition): boolean =>
    type === 'tableAddData' && sourceId === answers.sourceId;
  return writes.length > 0 && writes.every(addsAnswer);
}

export function limitsOf(service: ServiceDefinition | undefined, actions: ActionDefinition[]): Limits {
  const maxPerAddress = actions.find((action) => action.maxPerAddress)?.maxPerAddress;
  const maxWithoutProof = actions.find((action) => action.maxWithoutProof)?.maxWithoutProof;
  const perAddress = maxPerAddress ?? readSettings().formsPerAddress;
  const canSetAside = service !== undefined && onlyAnswers(service, actions);
  const withoutProof = maxWithoutProof ?? maxPerAddress ?? (canSetAside ? perAddress : MAX_UNREVIEWED);
  return { perAddress, withoutProof, canSetAside };
}

async function limitsAt(db: Db, { serviceInstanceId, interfaceId, actionId }: PostTarget): Promise<Limits> {
  const structure = await loadStructure(db);
  const catalog = await loadCatalog();
  const service = catalog.services.get(structure.serviceInstance(serviceInstanceId.toUpperCase()).serviceId);
  const definition = service?.interfaces.find(({ ownId }) => ownId === interfaceId);
  return limitsOf(service, definition?.actions.filter(({ id }) => id === actionId) ?? []);
}

/** Before the body is read. Each server counts alone. */
export async function countAttempt(headers: Headers, target: PostTarget): Promise<void> {
  const count = await attempts.count(networkOf(visitorAddress(headers)));
  if (count <= Math.max(MIN_ATTEMPTS, ATTEMPTS_PER_POST * readSettings().formsPerAddress)) return;
  const { perAddress } = await limitsAt(database().client, target);
  if (count > ATTEMPTS_PER_POST * perAddress) throw tooManyPosts();
}

/** Before what was typed is stored for the form that shows the refusal. */
export async function countRefusal({ network }: Sender, values: Record<string, string[]>): Promise<void> {
  if (JSON.stringify(values).length <= LONG_POST_CHARACTERS) return;
  if ((await attempts.count(`${network} long`)) > MAX_LONG_REFUSALS) throw tooManyPosts();
}

/** Before the post waits for its form's lock, so that a flood holds nobody up. */
export async function refuseFullAddress(db: Db, target: PostTarget, sender: Sender): Promise<void> {
  const { serviceInstanceId } = target;
  const { perAddress, withoutProof } = await limitsAt(db, target);
  const posts = sharedRateLimiter(WINDOW_SECONDS, db);
  if ((await posts.peek(addressKey(serviceInstanceId, sender))) >= perAddress) throw tooManyPosts();
  if (!sender.proof && (await posts.peek(unprovenKey(serviceInstanceId, sender))) >= withoutProof) throw tooManyPosts();
}
