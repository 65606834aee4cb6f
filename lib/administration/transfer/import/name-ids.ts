import type { Db } from '@/lib/base/platform';
import { findNames, idsIn } from '@/lib/model/access';
import type { Structure } from '@/lib/model/structure';
import type { Bundle } from '../bundle/bundle';
import { ofKind } from '../bundle/elements';
import type { Line } from './plan';

// Only references are named. An id that someone typed into a text could be that of anything, which they may not see.
const MEMBER = /^(?:access\.entries|members|workflowRoles|branchGrants|interfaces)\.\w+/;
const REFERENCE =
  /^(?:\w+Id|placements|\w+\.(?:audience|\w+Audience)|pageLinks\.\w+\.(?:\w+Id|rules\.groupIds)|interfaces\.\w+\.\w+Id)$/;

/** Names the ids in a plan's fields. What is placed on a page is named after its service instance. */
export async function nameIds(
  db: Db,
  lines: Line[],
  bundle: Bundle,
  structureBefore: Structure,
): Promise<Record<string, string>> {
  const fields = lines.flatMap((line) => line.fields ?? []);
  const members = fields.map(({ field }) => MEMBER.exec(field)?.[0]);
  const references = fields.filter(({ field }) => REFERENCE.test(field)).map(({ before, after }) => [before, after]);
  const ids = idsIn([members, references]);

  const incoming = ofKind(bundle.elements, 'page').flatMap((page) => page.interfaces);
  const placements = [...structureBefore.rows.interfaceInstances, ...incoming];
  const instanceIds = new Map(placements.map(({ id, serviceInstanceId }) => [id, serviceInstanceId]));
  const namedId = (id: string): string => instanceIds.get(id) ?? id;
  // An import that stops at an error has written nothing, so the portal lacks what is new.
  const incomingNames = new Map(bundle.elements.map(({ id, name }) => [id, name]));
  const storedNames = await findNames(db, ids.map(namedId));
  const entries = ids.flatMap((id) => {
    const name = storedNames.get(namedId(id)) ?? incomingNames.get(namedId(id));
    return name ? [[id, name] as const] : [];
  });
  return Object.fromEntries(entries);
}
