import { type Catalog, localize, type Transition, type Workflow, type WorkflowState } from '@/lib/definitions/catalog';
import { administers, can, principalIdsAt, type Viewer } from '@/lib/model/access';
import type { ServiceInstance } from '@/lib/model/structure';
import { type Item, stateOf } from './item';

const STANDARD_WORKFLOW_ID = 'lumis.standardworkflow';

export interface Step extends Transition {
  to: WorkflowState;
}

/** The workflow of a service instance, as one person meets it. */
export class Flow {
  readonly workflow: Workflow;
  readonly roles: string[];
  readonly start: WorkflowState;

  constructor(
    private readonly viewer: Viewer & { catalog: Catalog },
    private readonly instance: ServiceInstance,
  ) {
    const { catalog } = viewer;
    const id = instance.workflowId ?? catalog.services.get(instance.serviceId)?.workflowId ?? STANDARD_WORKFLOW_ID;
    // While a workflow is missing only administrators move items: the standard one's roles could skip its approvals.
    this.workflow = catalog.workflows.get(id) ?? {
      ...(catalog.workflows.get(STANDARD_WORKFLOW_ID) as Workflow),
      id,
      roles: [],
    };
    this.start = this.workflow.states.find(({ isStart }) => isStart) as WorkflowState;
    this.roles = this.rolesOfViewer();
  }

  /** A role is held through the permission that it names, or through a grant on the instance. */
  private rolesOfViewer(): string[] {
    const principalIds = principalIdsAt(this.viewer, this.instance.id);
    const grants = this.instance.workflowRoles.filter(
      ({ principalId, permission }) => principalIds.includes(principalId) && this.can(permission),
    );
    const heldRoles = this.workflow.roles.filter(({ id, permission }) => {
      if (permission && this.can(permission)) return true;
      return grants.some((grant) => grant.role === id);
    });
    return heldRoles.map(({ id }) => id);
  }

  private can(permission: Parameters<typeof can>[1]): boolean {
    return can(this.viewer, permission, this.instance.id);
  }

  private get isAdministrator(): boolean {
    return administers(this.viewer, this.instance.id);
  }

  /** Whether this person could take a new item all the way alone. */
  get canPublish(): boolean {
    const reached = new Set([this.start]);
    // A set's iterator also visits what is added meanwhile.
    for (const state of reached) for (const { to } of this.stepsFrom(state)) reached.add(to);
    return this.isAdministrator || [...reached].some(({ isPublished }) => isPublished);
  }

  /** Where work on an item begins, or begins again. */
  draftState(isPublished: boolean): WorkflowState {
    return (isPublished && this.workflow.states.find(({ isRevision }) => isRevision)) || this.start;
  }

  firstState(flag: 'isPublished' | 'isArchived'): WorkflowState {
    return this.workflow.states.find((state) => state[flag]) ?? this.start;
  }

  /** An item whose state the workflow no longer has is placed by its pointers. */
  stateOf(item?: Item): WorkflowState {
    if (!item) return this.start;
    const isPublishedOrScheduled = item.version === item.publishedVersion || item.version === item.scheduledVersion;
    return (
      this.workflow.states.find(({ id }) => id === item.workflowState) ??
      (isPublishedOrScheduled ? this.firstState('isPublished') : this.draftState(item.publishedVersion !== null))
    );
  }

  /** Someone other than its writer has to act. */
  isWaiting({ isStart, isRevision, isPublished, isArchived }: WorkflowState): boolean {
    return !(isStart || isRevision || isPublished || isArchived);
  }

  /** Whether this person can move an item on from a state in which it waits. */
  decides(state: WorkflowState): boolean {
    return this.isWaiting(state) && this.stepsFrom(state).some(({ to }) => !to.isStart && !to.isRevision);
  }

  /** A change undoes the approvals so far, unless it comes from someone whose turn it is. */
  stateAfterEdit(item?: Item): WorkflowState {
    const state = this.stateOf(item);
    if (this.decides(state)) return state;
    const isPublished = item !== undefined && item.publishedVersion !== null;
    return this.draftState(isPublished);
  }

  /** What this person can do with an item, changed or as it is. */
  stepsFor(item?: Item): Step[] {
    const steps = [...this.stepsFrom(this.stateAfterEdit(item)), ...this.stepsFrom(this.stateOf(item))];
    return steps.filter(({ id }, index) => steps.findIndex((step) => step.id === id) === index);
  }

  /** The step by which someone who cannot publish or withdraw an item asks for that. */
  requestFor(pointer: 'publish' | 'withdraw', item?: Item): Step | undefined {
    const isArchive = (stateId?: string): boolean =>
      this.workflow.states.some(({ id, isArchived }) => id === stateId && isArchived);
    return this.stepsFor(item).find(({ to }) => {
      const leadsToArchive = isArchive(to.transitions[0]?.stateId);
      return this.isWaiting(to) && leadsToArchive === (pointer === 'withdraw');
    });
  }

  stepsFrom({ transitions }: WorkflowState): Step[] {
    return transitions.flatMap((transition) => {
      const to = this.workflow.states.find(({ id }) => id === transition.stateId) as WorkflowState;
      const step = { ...transition, to };
      return this.mayTake(step) || this.isAdministrator ? step : [];
    });
  }

  /** A step that names no roles takes the permission to edit or, if it publishes or archives, to publish. */
  private mayTake({ roles, to }: Step): boolean {
    if (roles.length > 0) return roles.some((role) => this.roles.includes(role));
    return this.can(
      to.isPublished || to.isArchived ? 'PUBLISH_SERVICE_INSTANCE_CONTENT' : 'EDIT_SERVICE_INSTANCE_CONTENT',
    );
  }

  /** The name of a state, a role or a transition. */
  text(name: string, language: string): string {
    return localize(name, language, this.workflow.strings, this.viewer.catalog.strings);
  }

  /** What people are told of an item: its state, unless its dates say more. */
  describe(item: Item, language: string): string {
    const itemState = stateOf(item);
    const isDecidedByDates = itemState === 'scheduled' || itemState === 'expired';
    const name = isDecidedByDates ? `STR_STATE_${itemState.toUpperCase()}` : this.stateOf(item).name;
    return this.text(name, language);
  }
}
