import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  conflict,
  type Context,
  type Db,
  defineOperation,
  defineRevised,
  defineUpdate,
  idSchema,
  listInput,
  listOutput,
  newId,
  notFound,
  shapes,
  sliceToList,
} from '@/lib/base/platform';
import { loadStructure, nameSchema } from '@/lib/model/structure';

const projectSchema = z.object({ id: z.string(), name: z.string(), channelId: z.string() });

type Project = z.infer<typeof projectSchema>;

const projectInput = z.strictObject({
  name: nameSchema,
  channelId: idSchema.describe('It covers this channel and those below'),
});

const PROJECT_FIELDS = shapes.plain('name', 'channelId');

async function findProject(db: Db, id: string): Promise<Project> {
  const project = await db.project.findUnique({ where: { id } });
  if (!project) throw notFound('project', id);
  return project;
}

function announceProject(context: Context, { id, name, channelId }: Project, action: string): Promise<void> {
  return context.announce([{ entity: 'project', entityId: id, name, action, details: { channelId }, isPublic: false }]);
}

async function saveProject(context: Context, project: Project, action: string): Promise<Project> {
  const { db } = context;
  const { id, channelId } = project;
  const structure = await loadStructure(db);
  const channel = structure.channel(channelId);
  const other = await db.project.findFirst({ where: { channelId, id: { not: id } } });
  if (other) {
    throw conflict(message('channel_has_project', { channel: channel.name, project: other.name }), 'channelId');
  }
  await announceProject(context, project, action);
  return db.project.upsert({ where: { id }, create: project, update: project });
}

export const listProjects = defineRevised({
  name: 'projects:list',
  summary: 'List the projects, which name parts of the tree for monitoring',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  route: { method: 'GET', path: '/monitor/projects' },
  input: z.object(listInput),
  output: listOutput(projectSchema),
  revision: PROJECT_FIELDS,
  handler: async ({ db }, window) => sliceToList(await db.project.findMany({ orderBy: { name: 'asc' } }), window),
});

export const createProject = defineRevised({
  name: 'projects:create',
  summary: 'Add a project',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'POST', path: '/monitor/projects', status: 201 },
  input: projectInput,
  output: projectSchema,
  revision: PROJECT_FIELDS,
  handler: (context, input) => saveProject(context, { id: newId(), ...input }, 'created'),
});

export const updateProject = defineUpdate({
  name: 'projects:update',
  summary: 'Change a project',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'PATCH', path: '/monitor/projects/{id}' },
  input: projectInput.partial().extend({ id: z.string() }),
  output: projectSchema,
  revision: PROJECT_FIELDS,
  current: ({ db }, { id }) => findProject(db, id),
  async handler(context, patch) {
    const project = await findProject(context.db, patch.id);
    return saveProject(context, { ...project, ...patch }, 'updated');
  },
});

export const deleteProject = defineOperation({
  name: 'projects:delete',
  summary: 'Remove a project',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'DELETE', path: '/monitor/projects/{id}', status: 204 },
  input: z.object({ id: z.string() }),
  async handler(context, { id }) {
    await announceProject(context, await findProject(context.db, id), 'deleted');
    await context.db.project.delete({ where: { id } });
  },
});
