import { takeSnapshot, type FileTree } from '@/lib/base/files';
import { TREE_PERMISSIONS, type TreePermission } from '@/lib/base/platform';
import type { XmlElement } from '@/lib/base/xml';
import { readDocument } from './read-document';
import type { Reading } from './read-folder';
import { isTrue, Report } from './report';
import { readStrings, type Strings } from './strings';

export interface Transition {
  id: string;
  name: string;
  stateId: string;
  /** Any one of them may take it. */
  roles: string[];
}

export interface WorkflowState {
  id: string;
  name: string;
  isStart: boolean;
  isPublished: boolean;
  isArchived: boolean;
  /** Where a change to a published item begins. Without one, it begins at the start. */
  isRevision: boolean;
  transitions: Transition[];
}

export interface Workflow {
  id: string;
  name: string;
  strings: Strings;
  /** Whoever has a role's permission has the role. */
  roles: { id: string; name: string; permission?: TreePermission }[];
  states: WorkflowState[];
}

export interface WorkflowFile {
  id: string;
  workflows: Workflow[];
}

const USUAL_PERMISSIONS = new Map<string, TreePermission>([
  ['author', 'EDIT_SERVICE_INSTANCE_CONTENT'],
  ['editor', 'PUBLISH_SERVICE_INSTANCE_CONTENT'],
  ['chiefEditor', 'MANAGE_SERVICE_INSTANCE'],
]);

export async function readWorkflows(folder: FileTree, id: string): Promise<Reading<WorkflowFile>> {
  const files = await takeSnapshot(
    folder,
    (await folder.list()).filter((path) => path.toLowerCase().endsWith('.xml')),
  );
  const report = new Report();
  const root = readDocument(files, 'workflowdefinition.xml', 'workflowDefinition', report);
  const strings = readStrings(files, report);
  const workflows = (root?.all('workflow') ?? []).map((element) => ({ ...readWorkflow(report, element), strings }));
  if (root && workflows.length === 0) report.error(root, '<workflowDefinition> needs a <workflow>.');
  return { report, definition: report.errors.length === 0 ? { id, workflows } : undefined };
}

function readWorkflow(report: Report, element: XmlElement): Omit<Workflow, 'strings'> {
  function named(each: XmlElement, index = 0, siblings = [each]): { id: string; name: string } {
    const id = report.required(each, 'id');
    if (siblings.findIndex(({ attributes }) => attributes.id === id) < index)
      report.error(each, `The ${each.name} "${id}" is declared twice.`);
    return { id, name: each.attributes.name ?? id };
  }
  const roles = element.all('roles/role').map((role, index, all) => {
    const { id, name } = named(role, index, all);
    const { permission } = role.attributes;
    return {
      id,
      name,
      permission: permission
        ? report.oneOf(role, 'permission', permission, TREE_PERMISSIONS.slice(1))
        : USUAL_PERMISSIONS.get(id),
    };
  });
  const elements = element.all('states/state');
  const stateIds = elements.map(({ attributes }) => attributes.id ?? '');
  const roleIds = roles.map(({ id }) => id);
  const chosen = (place: XmlElement, kind: string, ids: string[]): string =>
    report.oneOf(place, kind, report.required(place, 'id'), ids) ?? '';

  const states = elements.map((state, index) => {
    const flag = (name: string): boolean => isTrue(state.attributes[name]);
    const transitions = state.all('transitions/transition').map((transition, position, all) => {
      const final = transition.first('finalState') ?? report.error(transition, '<transition> needs a <finalState>.');
      return {
        ...named(transition, position, all),
        stateId: final ? chosen(final, 'state', stateIds) : '',
        roles: transition.all('permissions/permission').map((permission) => chosen(permission, 'role', roleIds)),
      };
    });
    if (flag('isPublished') && ['isStart', 'isArchived', 'isRevision'].some(flag))
      report.error(state, 'A published state cannot also be the start, the revision or archived.');
    return {
      ...named(state, index, elements),
      isStart: flag('isStart'),
      isPublished: flag('isPublished'),
      isArchived: flag('isArchived'),
      isRevision: flag('isRevision'),
      transitions,
    };
  });
  if (states.filter(({ isStart }) => isStart).length !== 1)
    report.error(element, 'A workflow needs exactly one state with isStart.');
  if (!states.some(({ isPublished }) => isPublished))
    report.error(element, 'A workflow needs a state with isPublished.');
  return { ...named(element), roles, states };
}
