// Who is in a group, an access list or a workflow's role after an import.
import { type Bundle, isUserType, type Principal } from '../bundle/bundle';
import { compareTexts, type Element, type Elements, isIgnored, isNode, lineageOf } from '../bundle/elements';
import type { ImportOptions } from './options';
import type { Plan } from './plan';

export interface Merging {
  bundle: Bundle;
  options: ImportOptions;
  plan: Plan;
  current: Elements;
  /** As they will be. */
  principals: Map<string, Principal>;
}

interface Rule {
  /** The kinds of member that come from the import. Members of other kinds stay as they are here. */
  takes: Principal['type'][];
  /** Those that are passed over if the portal lacks them. */
  forgives?: Principal['type'][];
}

const RULES: Record<ImportOptions['newMembers'], Rule> = {
  all: { takes: ['user', 'localUser', 'global', 'local'] },
  groups: { takes: ['global', 'local'] },
  existingGroups: { takes: ['global', 'local'], forgives: ['global', 'local'] },
  localGroups: { takes: ['local'] },
};

function ruleFor({ bundle, options }: Merging, isGroup: boolean, isNew: boolean): Rule {
  if (bundle.format === 'lec') return RULES[isNew ? options.newMembers : options.existingMembers];
  if (!isGroup) return RULES.all;
  return isNew ? { takes: ['global', 'local'], forgives: ['global'] } : RULES.localGroups;
}

export function mergeMembers(merging: Merging, element: Element, before: Element | undefined): Element {
  const { bundle, plan, current, principals } = merging;
  const { takes, forgives = [] } = ruleFor(merging, element.kind === 'group', !before);
  const typeOf = (id: string): Principal['type'] => (principals.get(id) ?? bundle.principals.get(id))?.type ?? 'global';
  function isTaken({ principalId: id }: { principalId: string }): boolean {
    if (!takes.includes(typeOf(id))) return false;
    if (element.kind !== 'group' || bundle.format !== 'folder') return true;
    const isInIgnoredChannel = lineageOf(current, id).some((aboveId) => isIgnored(current.get(aboveId)));
    return !isInIgnoredChannel;
  }

  function merge<Entry extends { principalId: string }>(incoming: Entry[], old: Entry[] = []): Entry[] {
    const taken = incoming.filter(isTaken).filter(({ principalId: id }) => {
      if (principals.has(id)) return true;
      const kind = isUserType(typeOf(id)) ? 'user' : 'group';
      const name = bundle.principals.get(id)?.name ?? id;
      if (forgives.includes(typeOf(id))) {
        plan.missing(kind, name, element.name, false);
        return false;
      }
      plan.missing(kind, name, element.name);
      // An entry that denies must hold if its group arrives later.
      return element.kind !== 'group';
    });
    return [...old.filter((entry) => !isTaken(entry)), ...taken];
  }

  if (element.kind === 'group') {
    const members = merge(element.members, before?.kind === 'group' ? before.members : []);
    return { ...element, members: members.sort((a, b) => compareTexts(a.principalId, b.principalId)) };
  }
  if (!isNode(element)) return element;
  const entries = merge(element.access?.entries ?? [], before && isNode(before) ? before.access?.entries : []);
  const inherits = element.access?.inherits ?? true;
  const access = inherits && entries.length === 0 ? null : { inherits, entries };
  if (element.kind !== 'serviceInstance') return { ...element, access };
  const old = before?.kind === 'serviceInstance' ? before : undefined;
  const workflowRoles = merge(element.workflowRoles, old?.workflowRoles);
  return { ...element, access, workflowRoles, branchGrants: merge(element.branchGrants, old?.branchGrants) };
}
