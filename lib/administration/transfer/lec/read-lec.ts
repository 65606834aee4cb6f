import { createHash } from 'node:crypto';
import type { Archive } from '@/lib/base/files';
import { message } from '@/lib/base/language';
import { conflict, type Db, firstProblem, isStorable, PorticoError, safeParse } from '@/lib/base/platform';
import { originalOf } from '@/lib/model/media';
import type { Bundle } from '../bundle/bundle';
import { itemSchema, type PortableItem } from '../bundle/items';
import { readStructure } from '../structure-files/read-structure';
import { ITEMS, LEC_FORMAT, LEC_VERSION, MANIFEST, type Manifest, manifestSchema } from './lec-format';

async function readManifest(archive: Archive): Promise<Manifest> {
  if (archive.has('buildinfo.xml') && archive.has('structure.xml')) {
    throw new PorticoError(400, message('lec_of_lumisxp'));
  }
  const raw = (await archive.json(MANIFEST)) as Partial<Manifest> | undefined;
  if (raw?.format !== LEC_FORMAT) throw new PorticoError(400, message('not_a_lec', { file: MANIFEST }));
  if (Number(raw.version) > LEC_VERSION) {
    throw new PorticoError(400, message('lec_too_new', { version: Number(raw.version), max: LEC_VERSION }));
  }
  const { data, error } = safeParse(manifestSchema, raw);
  if (error) throw new PorticoError(400, message('damaged_entry', { place: MANIFEST, problem: firstProblem(error) }));
  const lacking = data.files.find(({ id }) => !archive.has(`files/${id}`));
  if (lacking) throw new PorticoError(400, message('archive_lacks_file', { name: lacking.name }));
  return data;
}

function parseItem(line: string, number: number): PortableItem {
  let problem = message('not_json');
  try {
    let canBeStored = true;
    const check = (_key: string, value: unknown): unknown => {
      canBeStored &&= typeof value !== 'string' || isStorable(value);
      return value;
    };
    // In JSON, text that the database cannot store can only come as an escape.
    const parsed: unknown = JSON.parse(line, line.includes('\\u') ? check : undefined);
    const { data, error } = safeParse(itemSchema, parsed);
    if (data && canBeStored) return data;
    problem = error ? firstProblem(error) : message('unstorable_text');
  } catch {
    // `problem` is still "not JSON".
  }
  throw new PorticoError(400, message('damaged_entry', { place: `${ITEMS}:${number}`, problem }));
}

/** As with an upload, the row comes before the bytes, and has its hash only once they are all there. */
async function storeFile(
  db: Db,
  archive: Archive,
  { sha256, ...row }: Manifest['files'][number],
  addedIds: string[],
): Promise<void> {
  const { id, name } = row;
  const existing = await db.storedFile.findUnique({ where: { id } });
  const storedHash = existing?.sha256;
  if (storedHash && storedHash !== sha256) throw conflict(message('file_id_taken', { name }));
  // A new date keeps an unused file from being pruned before the import uses it.
  await db.storedFile.upsert({ where: { id }, create: row, update: { createdAt: new Date() } });
  if (storedHash) return;
  addedIds.push(id);
  const hash = createHash('sha256');
  async function* hashed(): AsyncIterable<Uint8Array> {
    for await (const chunk of archive.chunks(`files/${id}`)) {
      hash.update(chunk);
      yield chunk;
    }
    if (hash.digest('hex') !== sha256) throw new PorticoError(400, message('archive_file_damaged', { name }));
  }
  await originalOf(id).parent?.mkdirs();
  await originalOf(id).write(hashed());
  await db.storedFile.update({ where: { id }, data: { sha256 } });
}

export async function readLec(db: Db, archive: Archive): Promise<Bundle> {
  const manifest = await readManifest(archive);
  const files = await archive.readAll(archive.paths.filter((path) => path.startsWith('structure/')));
  const site = await readStructure(files);
  for (const { id, ...principal } of manifest.principals) site.principals.set(id, principal);
  return {
    ...site,
    format: 'lec',
    itemCount: manifest.items,
    paths: manifest.paths,
    templateNames: new Map(manifest.templates.map(({ id, name }) => [id, name])),
    fileIds: new Set(manifest.files.map(({ id }) => id)),
    async *items() {
      let number = 0;
      for await (const line of archive.lines(ITEMS)) {
        number++;
        yield parseItem(line, number);
      }
      if (number !== manifest.items) {
        throw new PorticoError(
          400,
          message('archive_items_missing', { file: ITEMS, count: number, expected: manifest.items }),
        );
      }
    },
    async storeFiles(addedIds) {
      for (const file of manifest.files) await storeFile(db, archive, file, addedIds);
    },
  };
}
