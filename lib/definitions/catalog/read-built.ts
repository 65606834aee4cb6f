// The folders that are written from what was built in the admin. They are read as any other is, but never lie on a disk.
import type { Snapshot } from '@/lib/base/files';
import { type Db, errorMessage } from '@/lib/base/platform';
import { type Blueprint, writeFolder } from '@/lib/definitions/blueprints';
import { type AdditionDefinition, readAdditionFiles } from './read-addition';
import { type Reading, readServiceFiles } from './read-folder';
import { Report } from './report';
import type { ServiceDefinition } from './types';

export interface Built {
  id: string;
  blueprint: Blueprint;
}

export async function storedBlueprints(db: Db): Promise<Built[]> {
  const rows = await db.blueprint.findMany({ select: { id: true, blueprint: true }, orderBy: { id: 'asc' } });
  // They were validated when they were written.
  return rows as unknown as Built[];
}

export function filesOfBuilt({ id, blueprint }: Built): Snapshot {
  const files = Object.entries(writeFolder(id, blueprint));
  return new Map(files.map(([path, text]) => [path, Buffer.from(text)]));
}

/** One that cannot be written, such as another release's, is reported as a broken folder is, and stops no other. */
export async function readBuilt(built: Built): Promise<Reading<ServiceDefinition | AdditionDefinition>> {
  try {
    const files = filesOfBuilt(built);
    if (built.blueprint.kind === 'addition') return readAdditionFiles(files, built.id);
    return await readServiceFiles(files, '', built.id);
  } catch (error) {
    const report = new Report();
    report.error({ file: built.id, line: 1 }, errorMessage(error));
    return { report };
  }
}
