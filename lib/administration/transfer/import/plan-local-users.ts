// An import adds the local users that are not here yet. It changes no account, and no prefix that a channel has here.
import { message } from '@/lib/base/language';
import type { Db } from '@/lib/base/platform';
import { isEmailTaken, localLogin, normalLogin } from '@/lib/model/access';
import type { Element, Of } from '../bundle/elements';
import type { Merging } from './merge-members';

type Planning = Omit<Merging, 'principals'>;

/** Leaves room for a number in the longest prefix. */
const MAX_STEM_LENGTH = 35;

async function withPrefixes(db: Db, planning: Planning, elements: Element[], maySet: boolean): Promise<Element[]> {
  const { plan } = planning;
  const rows = await db.localPrefix.findMany();
  const taken = new Set(rows.map(({ prefix }) => prefix));
  function prefixFor({ id, name, localPrefix: wanted }: Of<'channel'>): string | undefined {
    const own = rows.find(({ channelId }) => channelId === id)?.prefix;
    if (own !== undefined || wanted === undefined) return own;
    if (!maySet) {
      plan.note(message('import_prefix_left_out', { name }));
      return undefined;
    }
    let prefix = wanted;
    const stem = prefix.slice(0, MAX_STEM_LENGTH);
    for (let number = 2; taken.has(prefix); number++) prefix = `${stem}-${number}`;
    if (prefix !== wanted) plan.note(message('import_prefix_taken', { name, prefix }));
    taken.add(prefix);
    return prefix;
  }
  return elements.map((element) =>
    element.kind === 'channel' ? { ...element, localPrefix: prefixFor(element) } : element,
  );
}

/** Whether the rule for members, of a new channel or of one that is here, takes users. */
function takesUsers({ bundle, options, current }: Planning, channelId: string): boolean {
  const rule = current.has(channelId) ? options.existingMembers : options.newMembers;
  return bundle.format === 'lec' && rule === 'all';
}

/**
 * The chosen elements, with the prefixes that their channels get here, and with only those users who are to be added.
 * @param maySetPrefixes only administrators let a channel have users
 */
export async function planLocalUsers(
  db: Db,
  planning: Planning,
  chosen: Element[],
  maySetPrefixes: boolean,
): Promise<Element[]> {
  const { plan } = planning;
  const elements = await withPrefixes(db, planning, chosen, maySetPrefixes);
  const prefixes = new Map(elements.map((each) => [each.id, each.kind === 'channel' ? each.localPrefix : undefined]));
  const logins = new Set<string>();
  const emails = new Set<string>();

  async function accountFor(user: Of<'user'>): Promise<Of<'user'>[]> {
    const prefix = prefixes.get(user.channelId);
    if (!prefix || !takesUsers(planning, user.channelId)) return [];
    // It may have been made global here.
    if (await db.user.findUnique({ where: { id: user.id } })) {
      plan.count('unchanged', 'user');
      return [];
    }
    const login = localLogin(prefix, user.login);
    if (logins.has(login) || (await db.user.findUnique({ where: { login } }))) {
      plan.conflict(user, message('user_exists', { login }));
    }
    logins.add(login);
    if (!user.email) return [user];
    const isTaken = emails.has(normalLogin(user.email)) || (await isEmailTaken(db, user.email));
    if (isTaken) plan.note(message('import_email_taken', { name: user.name }));
    emails.add(normalLogin(user.email));
    return [{ ...user, email: isTaken ? null : user.email }];
  }

  const planned: Element[] = [];
  for (const element of elements) planned.push(...(element.kind === 'user' ? await accountFor(element) : [element]));
  return planned;
}
