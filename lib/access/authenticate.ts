import { isStorable, type Actor, type Db, type User } from '@/lib/platform';
import { hashSecret, verifyPassword } from './credentials';

export type UserActor = Extract<Actor, { kind: 'user' }>;

function toActor(user: User | null | undefined): UserActor | undefined {
  if (!user) return undefined;
  return { kind: 'user', id: user.id, login: user.login, name: user.name, isAdministrator: user.isAdministrator };
}

export async function actorForPassword(db: Db, login: string, password: string): Promise<UserActor | undefined> {
  const user = isStorable(login) ? await db.user.findUnique({ where: { login: login.trim().toLowerCase() } }) : null;
  return (await verifyPassword(password, user?.passwordHash)) ? toActor(user) : undefined;
}

export async function actorForToken(db: Db, token: string): Promise<UserActor | undefined> {
  return toActor((await db.apiToken.findUnique({ where: { hash: hashSecret(token) }, include: { user: true } }))?.user);
}

export async function actorForUserId(db: Db, id: string): Promise<UserActor | undefined> {
  return toActor(await db.user.findUnique({ where: { id } }));
}
