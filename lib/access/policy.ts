import { PorticoError, type Actor, type Permission } from '@/lib/platform';

export function can(actor: Actor, permission: Permission): boolean {
  switch (permission) {
    case 'ANYONE':
    case 'VIEW_SERVICE_INSTANCE':
      return true;
    case 'SIGNED_IN':
      return actor.kind !== 'guest';
    case 'SYSTEM':
      return actor.kind === 'system';
    default:
      return actor.kind === 'system' || (actor.kind === 'user' && actor.isAdministrator);
  }
}

export function authorize(actor: Actor, permission: Permission): void {
  if (can(actor, permission)) return;
  if (actor.kind === 'guest') throw new PorticoError(401, 'Sign in, or send "Authorization: Bearer TOKEN".');
  throw new PorticoError(403, `This needs the permission ${permission}.`);
}
