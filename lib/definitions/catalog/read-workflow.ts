import { type FileTree, takeSnapshot } from '@/lib/base/files';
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

const ROLE_PERMISSIONS = TREE_PERMISSIONS.filter((permission) => permission !== 'VIEW');

const USUAL_PERMISSIONS = new Map<string, TreePermission>([
  ['author', 'EDIT_SERVICE_INSTANCE_CONTENT'],
  ['editor', 'PUBLISH_SERVICE_INSTANCE_CONTENT'],
  ['chiefEditor', 'MANAGE_SERVICE_INSTANCE'],
]);

export async function readWorkflows(folder: FileTree, id: string): Promise<Reading<WorkflowFile>> {
  const paths = await folder.list();
  const xmlPaths = paths.filter((path) => path.toLowerCase().endsWith('.xml'));
  const files = await takeSnapshot(folder, xmlPaths);
  const report = new Report();
  const root = readDocument(files, 'workflowdefinition.xml', 'workflowDefinition', report);
  const strings = readStrings(files, report);
  const workflows = (root?.all('workflow') ?? []).map((element) => ({ ...readWorkflow(report, element), strings }));
  if (root && workflows.length === 0) report.error(root, '<workflowDefinition> needs a <workflow>.');
  return { report, definition: report.errors.length === 0 ? { id, workflows } : undefined };
}

function readWorkflow(report: Report, element: XmlElement): Omit<Workflow, 'strings'> {
  const roles = element.all('roles/role').map((role, index, siblings) => readRole(report, role, { index, siblings }));
  const stateElements = element.all('states/state');
  const ids: DeclaredIds = {
    states: stateElements.map(({ attributes }) => attributes.id ?? ''),
    roles: roles.map(({ id }) => id),
  };
  const states = stateElements.map((state, index, siblings) => readState(report, state, { index, siblings }, ids));
  if (states.filter(({ isStart }) => isStart).length !== 1) {
    report.error(element, 'A workflow needs exactly one state with isStart.');
  }
  if (!states.some(({ isPublished }) => isPublished)) {
    report.error(element, 'A workflow needs a state with isPublished.');
  }
  return { ...readIdAndName(report, element, { index: 0, siblings: [element] }), roles, states };
}

interface DeclaredIds {
  states: string[];
  roles: string[];
}

interface Position {
  index: number;
  siblings: XmlElement[];
}

/** Reports an id that an earlier sibling has. */
function readIdAndName(
  report: Report,
  element: XmlElement,
  { index, siblings }: Position,
): { id: string; name: string } {
  const id = report.required(element, 'id');
  const firstIndex = siblings.findIndex(({ attributes }) => attributes.id?.trim() === id);
  if (id && firstIndex < index) report.error(element, `The ${element.name} "${id}" is declared twice.`);
  return { id, name: element.attributes.name ?? id };
}

function readRole(report: Report, element: XmlElement, position: Position): Workflow['roles'][number] {
  const { id, name } = readIdAndName(report, element, position);
  const { permission } = element.attributes;
  if (!permission) return { id, name, permission: USUAL_PERMISSIONS.get(id) };
  return { id, name, permission: report.oneOf(element, 'permission', permission, ROLE_PERMISSIONS) };
}

function readState(report: Report, element: XmlElement, position: Position, ids: DeclaredIds): WorkflowState {
  const flag = (name: string): boolean => isTrue(element.attributes[name]);
  const transitions = element
    .all('transitions/transition')
    .map((child, index, siblings) => readTransition(report, child, { index, siblings }, ids));
  if (flag('isPublished') && ['isStart', 'isArchived', 'isRevision'].some(flag)) {
    report.error(element, 'A published state cannot also be the start, the revision or archived.');
  }
  return {
    ...readIdAndName(report, element, position),
    isStart: flag('isStart'),
    isPublished: flag('isPublished'),
    isArchived: flag('isArchived'),
    isRevision: flag('isRevision'),
    transitions,
  };
}

function readTransition(report: Report, element: XmlElement, position: Position, ids: DeclaredIds): Transition {
  const readReference = (child: XmlElement, kind: string, declared: string[]): string =>
    report.oneOf(child, kind, report.required(child, 'id'), declared) ?? '';
  const finalState = element.first('finalState');
  if (!finalState) report.error(element, '<transition> needs a <finalState>.');
  return {
    ...readIdAndName(report, element, position),
    stateId: finalState ? readReference(finalState, 'state', ids.states) : '',
    roles: element.all('permissions/permission').map((permission) => readReference(permission, 'role', ids.roles)),
  };
}
