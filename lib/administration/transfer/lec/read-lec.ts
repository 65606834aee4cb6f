import { createHash } from 'node:crypto';
import type { Archive } from '@/lib/base/files';
import { originalOf } from '@/lib/model/media';
import { conflict, isStorable, PorticoError, type Db } from '@/lib/base/platform';
import type { Bundle } from '../bundle/bundle';
import { itemSchema, type PortableItem } from '../bundle/items';
import { readStructure } from '../structure-files/read-structure';
import { ITEMS, LEC_FORMAT, LEC_VERSION, MANIFEST, manifestSchema, type Manifest } from './lec-format';

async function readManifest(archive: Archive): Promise<Manifest> {
  if (archive.has('buildinfo.xml') && archive.has('structure.xml'))
    throw new PorticoError(
      400,
      'LumisXP made this .lec, and it holds Java objects that only LumisXP can read. Use its "Export to file system", and import that folder.',
    );
  const given = (await archive.json(MANIFEST)) as Partial<Manifest> | undefined;
  if (given?.format !== LEC_FORMAT)
    throw new PorticoError(400, `This zip is no .lec of Portico: its ${MANIFEST} is missing or another’s.`);
  if (Number(given.version) > LEC_VERSION)
    throw new PorticoError(
      400,
      `This .lec has the newer format ${given.version}, and this Portico reads up to ${LEC_VERSION}. Upgrade it first.`,
    );
  const { data, error } = manifestSchema.safeParse(given);
  if (error)
    throw new PorticoError(400, `${MANIFEST}: ${error.issues[0]?.path.join('.')}: ${error.issues[0]?.message}`);
  const lacking = data.files.find(({ id }) => !archive.has(`files/${id}`));
  if (lacking) throw new PorticoError(400, `The archive lacks the file "${lacking.name}".`);
  return data;
}

function parseItem(line: string, number: number): PortableItem {
  let problem = 'It is not JSON.';
  try {
    let canBeStored = true;
    const check = (_key: string, value: unknown): unknown => {
      canBeStored &&= typeof value !== 'string' || isStorable(value);
      return value;
    };
    const { data, error } = itemSchema.safeParse(JSON.parse(line, line.includes('\\u') ? check : undefined));
    if (data && canBeStored) return data;
    problem = error
      ? `${error.issues[0]?.path.join('.')}: ${error.issues[0]?.message}`
      : 'It holds a character that cannot be stored.';
  } catch {
    // The problem says so.
  }
  throw new PorticoError(400, `${ITEMS}:${number}: ${problem}`);
}

/** As with an upload, the row comes before the bytes, and has its hash only once they are all there. */
async function storeFile(
  db: Db,
  archive: Archive,
  { sha256, ...row }: Manifest['files'][number],
  addedIds: string[],
): Promise<void> {
  const { id, name } = row;
  const known = (await db.storedFile.findUnique({ where: { id } }))?.sha256;
  if (known && known !== sha256) throw conflict(`Another file here has the id of "${name}".`);
  // One that nothing uses must not be pruned before the import does.
  await db.storedFile.upsert({ where: { id }, create: row, update: { createdAt: new Date() } });
  if (known) return;
  addedIds.push(id);
  const hash = createHash('sha256');
  async function* hashed(): AsyncIterable<Uint8Array> {
    for await (const chunk of archive.chunks(`files/${id}`)) {
      hash.update(chunk);
      yield chunk;
    }
    if (hash.digest('hex') !== sha256) throw new PorticoError(400, `The file "${name}" in the archive is damaged.`);
  }
  await originalOf(id).parent?.mkdirs();
  await originalOf(id).write(hashed());
  await db.storedFile.update({ where: { id }, data: { sha256 } });
}

export async function readLec(db: Db, archive: Archive): Promise<Bundle> {
  const manifest = await readManifest(archive);
  const files = await archive.readAll(archive.paths.filter((path) => path.startsWith('structure/')));
  const site = readStructure(files);
  for (const { id, ...principal } of manifest.principals) site.principals.set(id, principal);
  return {
    ...site,
    format: 'lec',
    itemCount: manifest.items,
    paths: manifest.paths,
    fileIds: new Set(manifest.files.map(({ id }) => id)),
    async *items() {
      let number = 0;
      for await (const line of archive.lines(ITEMS)) yield parseItem(line, ++number);
      if (number !== manifest.items)
        throw new PorticoError(400, `${ITEMS} holds ${number} items of ${manifest.items}.`);
    },
    async storeFiles(addedIds) {
      for (const file of manifest.files) await storeFile(db, archive, file, addedIds);
    },
  };
}
