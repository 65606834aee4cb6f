import { stat } from 'node:fs/promises';
import { Archive } from '@/lib/base/files';
import { message } from '@/lib/base/language';
import { conflict, type Context, database, PorticoError } from '@/lib/base/platform';
import { discardFile } from '@/lib/model/media';
import { loadStructure, ROOT_CHANNEL_ID } from '@/lib/model/structure';
import type { Bundle } from '../bundle/bundle';
import { readLec } from '../lec/read-lec';
import { readFolder } from '../structure-files/structure-folder';
import { readBlog } from '../wordpress/blog';
import { blogBundle, type BlogTarget } from '../wordpress/blog-bundle';
import { type BlogFiles, receiveMedia } from '../wordpress/blog-media';
import type { ImportOptions } from './options';
import type { Report } from './plan';
import { runImport } from './run-import';

export interface Source {
  /** Its ending tells its format. */
  name: string;
  /** Calls `use` with a path on this machine, which may last only until that returns. */
  open<T>(use: (path: string) => Promise<T>): Promise<T>;
  /** WordPress's `wp-content/uploads`. */
  uploads?: string;
}

/** The files that an import stored before it took its lock. */
export interface Stored {
  addedIds: string[];
  blogFiles?: BlogFiles;
}

type Reading = Pick<Context, 'db' | 'actor'>;

/** Pages need a website, so the portal's root stands for the default one's. */
async function blogTarget({ db }: Reading, requestedId = ROOT_CHANNEL_ID): Promise<BlogTarget> {
  const structure = await loadStructure(db);
  let channelId: string | undefined = requestedId;
  if (requestedId === ROOT_CHANNEL_ID) {
    const defaultWebsite = structure.websiteForHost('') ?? structure.websites()[0];
    channelId = defaultWebsite?.rootChannelId;
  }
  const website = channelId && structure.websiteOf(channelId);
  if (!channelId || !website) throw conflict(message('blog_needs_channel'));
  return { structure, website, channelId };
}

/** With `storesFiles`, a blog's media is stored as it is read. */
export function withBundle<T>(
  context: Reading,
  source: Source,
  { channelId, stored, storesFiles }: { channelId?: string; stored?: Stored; storesFiles?: boolean },
  use: (bundle: Bundle) => Promise<T>,
): Promise<T> {
  return source.open(async (path) => {
    const status = await stat(path).catch(() => undefined);
    if (!status) throw new PorticoError(404, message('no_such_file_or_folder', { name: source.name }));
    if (status.isDirectory()) return use(await readFolder(path));
    if (/\.(xml|wxr)$/i.test(source.name)) {
      const target = await blogTarget(context, channelId);
      const blog = await readBlog(path, target.channelId, target.website.timeZone);
      const addedIds = storesFiles ? stored?.addedIds : undefined;
      const files = stored?.blogFiles ?? (await receiveMedia(context, blog, source.uploads, addedIds));
      if (stored) stored.blogFiles = files;
      return use(blogBundle(path, blog, files, target));
    }
    const archive = await Archive.open(path);
    try {
      const bundle = await readLec(context.db, archive);
      return await use(bundle);
    } finally {
      archive.close();
    }
  });
}

/** If the work fails, discards the stored files. No rollback would, since their rows were added outside a transaction. */
async function discardOnFailure<T>({ addedIds }: Stored, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    // What cannot be discarded now is pruned later, like any upload that nothing uses.
    for (const id of addedIds) await discardFile(database().client, id).catch(() => undefined);
    throw error;
  }
}

export async function storeFilesOf(context: Reading, source: Source, options: ImportOptions): Promise<Stored> {
  const stored: Stored = { addedIds: [] };
  const importsContent = options.content || options.action === 'content';
  if (options.simulate || !importsContent) return stored;
  const reading = { channelId: options.channelId, stored, storesFiles: true };
  const work = withBundle(context, source, reading, async (bundle) => bundle.storeFiles?.(stored.addedIds));
  await discardOnFailure(stored, work);
  return stored;
}

export function importSource(
  context: Context,
  source: Source,
  options: ImportOptions,
  stored: Stored,
): Promise<Report> {
  const work = withBundle(context, source, { channelId: options.channelId, stored }, (bundle) => {
    if (bundle.format !== 'wordpress') return runImport(context, source.name, bundle, options);
    // A blog's top channels already name their parent.
    return runImport(context, source.name, bundle, { ...options, channelId: undefined, action: undefined });
  });
  return discardOnFailure(stored, work);
}
