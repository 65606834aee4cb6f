import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  type Context,
  defineOperation,
  defineRevised,
  defineUpdate,
  idSchema,
  invalid,
  shapes,
  withSuggestion,
} from '@/lib/base/platform';
import { refreshCatalog } from '@/lib/definitions/catalog';
import { checkUsableAt } from '@/lib/model/access';
import { Flow, openItem } from '@/lib/model/content';
import {
  accessScope,
  announceStructure,
  loadStructure,
  type RoleGrant,
  type ServiceInstance,
} from '@/lib/model/structure';
import { forEditorsOfItem, itemInput, languageInput } from './item-input';

const namedSchema = z.object({ id: z.string(), name: z.string() });
const rolesSchema = z.record(z.string(), z.array(idSchema).max(1000));

const workflowSchema = z.object({
  workflowId: z.string(),
  states: z.array(namedSchema),
  roles: rolesSchema.describe('For each role, the users and groups that were given it here'),
  roleNames: z.record(z.string(), z.string()),
});

const WORKFLOW_FIELDS = { ...shapes.plain('workflowId'), roles: shapes.patchedMap(shapes.set) };

async function flowOf({ db, actor }: Context, instance: ServiceInstance): Promise<Flow> {
  return new Flow({ actor, structure: await loadStructure(db), catalog: await refreshCatalog() }, instance);
}

function holdersOf(instance: ServiceInstance, role: string): string[] {
  return instance.workflowRoles.filter((grant) => grant.role === role).map((grant) => grant.principalId);
}

async function assertWorkflowExists(workflowId: string | null | undefined): Promise<void> {
  const catalog = await refreshCatalog();
  if (!workflowId || catalog.workflows.has(workflowId)) return;
  const problem = message('unknown_name', { kind: 'workflow', name: workflowId });
  throw invalid({ workflowId: withSuggestion(problem, workflowId, [...catalog.workflows.keys()]) });
}

async function presentWorkflow(
  context: Context,
  id: string,
  language = 'en_US',
): Promise<z.infer<typeof workflowSchema>> {
  const structure = await loadStructure(context.db);
  const instance = structure.serviceInstance(id);
  const flow = await flowOf(context, instance);
  return {
    workflowId: flow.workflow.id,
    states: flow.workflow.states.map((state) => ({ id: state.id, name: flow.text(state.name, language) })),
    roleNames: Object.fromEntries(flow.workflow.roles.map((role) => [role.id, flow.text(role.name, language)])),
    roles: Object.fromEntries(flow.workflow.roles.map((role) => [role.id, holdersOf(instance, role.id)])),
  };
}

const forSecurity = {
  permission: 'MANAGE_SERVICE_INSTANCE_SECURITY',
  on: ({ id }: { id: string }) => id,
  output: workflowSchema,
} as const;

export const getWorkflow = defineRevised({
  name: 'workflows:get',
  summary: 'Read the workflow of a service instance, and who has its roles',
  ...forSecurity,
  kind: 'read',
  route: { method: 'GET', path: '/service-instances/{id}/workflow' },
  input: z.object({ id: idSchema, language: languageInput }),
  revision: WORKFLOW_FIELDS,
  handler: (context, { id, language }) => presentWorkflow(context, id, language),
});

export const updateWorkflow = defineUpdate({
  name: 'workflows:update',
  summary: 'Choose the workflow of a service instance, or who has its roles. A role brings the permission to edit',
  ...forSecurity,
  kind: 'write',
  route: { method: 'PATCH', path: '/service-instances/{id}/workflow' },
  input: z.strictObject({
    id: idSchema,
    workflowId: z.string().nullish().describe('Null for the service’s own'),
    roles: rolesSchema.optional().describe('Replaces the holders of the roles that it names'),
  }),
  revision: WORKFLOW_FIELDS,
  current: (context, { id }) => presentWorkflow(context, id),
  async handler(context, { id, roles = {}, ...patch }) {
    const structure = await loadStructure(context.db);
    const instance = { ...structure.serviceInstance(id), ...patch };
    await assertWorkflowExists(patch.workflowId);
    const { workflow } = await flowOf(context, instance);
    const roleIds = workflow.roles.map((role) => role.id);
    const unknownRole = Object.keys(roles).find((role) => !roleIds.includes(role));
    if (unknownRole) {
      throw invalid({ roles: message('unknown_role', { role: unknownRole, roles: roleIds.join(', ') }) });
    }
    await checkUsableAt(context.db, id, 'roles', Object.values(roles).flat());

    const workflowRoles = workflow.roles.flatMap(
      ({ id: role, permission = 'EDIT_SERVICE_INSTANCE_CONTENT' }): RoleGrant[] => {
        const holderIds = new Set(roles[role] ?? holdersOf(instance, role));
        // No role brings the right to manage.
        const granted = permission.startsWith('EDIT') ? permission : 'PUBLISH_SERVICE_INSTANCE_CONTENT';
        return [...holderIds].map((principalId) => ({ role, principalId, permission: granted }));
      },
    );
    await context.db.serviceInstance.update({
      where: { id },
      data: { ...patch, workflowRoles: workflowRoles.map((grant) => ({ ...grant })) },
    });
    await announceStructure(context, {
      entity: 'serviceInstance',
      entityId: id,
      name: instance.name,
      action: 'workflowChanged',
      scopes: [accessScope(id)],
      details: { ...patch, before: instance.workflowRoles, after: workflowRoles },
    });
    return presentWorkflow(context, id);
  },
});

export const listTransitions = defineOperation({
  name: 'contents:transitions',
  summary: 'List the transitions that you can take with an item, by naming one in a PATCH',
  ...forEditorsOfItem,
  kind: 'read',
  route: { method: 'GET', path: '/contents/{id}/transitions' },
  input: itemInput.extend({ language: languageInput }),
  output: z.object({ items: z.array(namedSchema.extend({ workflowState: z.string() })) }),
  async handler(context, { id, locale, language }) {
    const { latest, collection } = await openItem(context, id, locale);
    const { flow } = collection;
    return {
      items: flow
        .stepsFor(latest)
        .map((step) => ({ id: step.id, name: flow.text(step.name, language), workflowState: step.stateId })),
    };
  },
});
