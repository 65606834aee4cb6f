import { englishOnly, normalizeText } from '@/lib/base/language';
import { didYouMean, PorticoError } from '@/lib/base/platform';
import type { Structure } from '@/lib/model/structure';

/** Finds the id of what the command line names: by its id, or by a name that no other has. */
export function findNamed(structure: Structure, kind: 'channel' | 'service instance', nameOrId: string): string {
  const all = kind === 'channel' ? structure.rows.channels : structure.rows.serviceInstances;
  const wanted = normalizeText(nameOrId.trim());
  const exact = all.filter(({ id, name }) => id === wanted.toUpperCase() || name === wanted);
  const anyCase = all.filter(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  const [match, ...others] = exact.length > 0 ? exact : anyCase;
  if (!match) {
    const names = all.map(({ name }) => name);
    const advice = didYouMean(wanted, names) || ` There are: ${names.slice(0, 30).join(', ')}.`;
    throw new PorticoError(404, englishOnly('command_failed', `There is no ${kind} "${wanted}".${advice}`));
  }
  if (others.length === 0) return match.id;
  const choices = [match, ...others].map(
    ({ id }) => `${id} (in ${structure.node(structure.node(id).parentId ?? id).name})`,
  );
  throw new PorticoError(
    400,
    englishOnly('command_failed', `Several ${kind}s are named "${wanted}". Use an id: ${choices.join(', ')}.`),
  );
}
