import {
  type Actor,
  ALL_USERS,
  type Permission,
  recordUncached,
  recordViewerRead,
  TREE_PERMISSIONS,
} from '@/lib/base/platform';
import type { Viewer } from '@/lib/definitions/extensions';
import { actorAt, can } from '@/lib/model/access';
import type { Gateway } from './gateway';

const PERMISSIONS: Permission[] = [...TREE_PERMISSIONS, 'MANAGE_STYLES', 'MANAGE_PORTAL'];

function permissionNamed(name: string): Permission {
  const permission = name === 'VIEW_SERVICE_INSTANCE' ? 'VIEW' : PERMISSIONS.find((known) => known === name);
  if (!permission) throw new Error(`There is no permission "${name}". There are: ${PERMISSIONS.join(', ')}.`);
  return permission;
}

export function openViewer(gateway: Gateway): Viewer {
  const { db, structure, serviceInstanceId } = gateway.scope;

  /** What is made from a person is theirs alone. All guests are the same viewer, and may share what is made for one. */
  function readActor(): Actor {
    const { actor } = gateway.scope;
    if (actor.kind !== 'guest') {
      gateway.inRender(recordViewerRead);
      gateway.inRender(recordUncached);
    }
    return actorAt(gateway.scope, serviceInstanceId);
  }

  function readGroupIds(): string[] {
    const actor = readActor();
    if (actor.kind !== 'user') return [ALL_USERS];
    return (actor.allPrincipalIds ?? actor.principalIds).filter((id) => id !== actor.id);
  }

  return {
    get user() {
      const actor = readActor();
      return actor.kind === 'user' ? { id: actor.id, login: actor.login, name: actor.name } : undefined;
    },
    get groupIds() {
      return readGroupIds();
    },
    groups: () =>
      gateway.read(async () => {
        const where = { id: { in: readGroupIds() } };
        return await db.group.findMany({ where, select: { id: true, name: true }, orderBy: { name: 'asc' } });
      }),
    email: () =>
      gateway.read(async () => {
        const actor = readActor();
        const user = actor.kind === 'user' ? await db.user.findUnique({ where: { id: actor.id } }) : undefined;
        return user?.email ?? undefined;
      }),
    can(name, targetId = serviceInstanceId) {
      readActor();
      const permission = permissionNamed(name);
      const isOfPortal = permission === 'MANAGE_PORTAL' || permission === 'MANAGE_STYLES';
      const actor = gateway.actorOn(isOfPortal ? undefined : targetId);
      return structure.has(targetId) && gateway.inRender(() => can({ actor, structure }, permission, targetId));
    },
  };
}
