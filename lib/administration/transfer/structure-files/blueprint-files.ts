// The types, added fields and forms that were built in the admin travel as their builders edit them.
import { z } from 'zod';
import { decodeSource, type Snapshot } from '@/lib/base/files';
import { type Message, message } from '@/lib/base/language';
import {
  canonicalJson,
  exceededValueLimit,
  firstProblem,
  isStorable,
  PorticoError,
  safeParse,
} from '@/lib/base/platform';
import { blueprintSchema, removedFieldSchema } from '@/lib/definitions/blueprints';
import { additionIdOf, type StoredBlueprint } from '@/lib/features/builder';

const FOLDER = 'lum_global/blueprint/';

/** With any other id it could take the place of a service that is a folder. */
function hasOwnId({ id, blueprint }: StoredBlueprint): boolean {
  if (blueprint.kind === 'addition') return id === additionIdOf(blueprint.serviceId);
  return new RegExp(`^portico\\.${blueprint.kind}\\.[\\w-]{1,100}$`).test(id);
}

const fileSchema = z
  .object({ id: z.string(), blueprint: blueprintSchema, removedFields: z.array(removedFieldSchema).default([]) })
  .refine(hasOwnId, { path: ['id'] });

export function writeBlueprintFiles(blueprints: StoredBlueprint[]): [string, string][] {
  return blueprints.map((stored) => {
    const text = JSON.stringify(JSON.parse(canonicalJson(stored)), null, 2);
    return [`${FOLDER}${stored.id}.json`, `${text}\n`];
  });
}

function readBlueprintFile(path: string, bytes: Buffer): StoredBlueprint {
  const damaged = (problem: Message): PorticoError =>
    new PorticoError(400, message('damaged_entry', { place: path, problem }));
  const text = decodeSource(bytes);
  const exceeded = exceededValueLimit(text);
  if (exceeded) throw damaged(exceeded);
  let problem = message('not_json');
  try {
    let canBeStored = true;
    const parsed: unknown = JSON.parse(text, (_key, value: unknown) => {
      canBeStored &&= typeof value !== 'string' || isStorable(value);
      return value;
    });
    const { data, error } = safeParse(fileSchema, parsed);
    if (data && canBeStored) return data;
    problem = error ? firstProblem(error) : message('unstorable_text');
  } catch {
    // `problem` is still "not JSON".
  }
  throw damaged(problem);
}

export function readBlueprintFiles(files: Snapshot): StoredBlueprint[] {
  const own = [...files].filter(([path]) => `/${path}`.includes(`/${FOLDER}`) && path.endsWith('.json'));
  const blueprints = own.map(([path, bytes]) => readBlueprintFile(path, bytes));
  return [...new Map(blueprints.map((stored) => [stored.id, stored])).values()];
}
