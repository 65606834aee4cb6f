import { FileTree } from '@/lib/base/files';
import { log } from '@/lib/base/platform';
import { isView, keepLastGood, type LoadedViews, restoreLastGood, saveKeptViews } from '@/lib/definitions/views';
import { type AnyDefinition, readerOf } from './folder-kinds';
import type { Reading } from './read-folder';
import { saveCopy } from './save-copy';

export interface FolderReading extends Reading<AnyDefinition> {
  /** The definition is that of the folder as it is now, but for its React views. */
  lacksViews?: boolean;
}

/** A folder as release 1.0.0 read it, to which a `.tsx` or a `.jsx` file meant nothing. */
class WithoutViews extends FileTree {
  override async list(): Promise<string[]> {
    const paths = await super.list();
    return paths.filter((path) => !isView(path));
  }
}

function viewsOf(definition?: AnyDefinition): LoadedViews | undefined {
  return definition && 'views' in definition ? definition.views : undefined;
}

/** Has the views of an earlier reading, or else those from before a restart, stand in for the ones that throw. */
async function linkViews(definition?: AnyDefinition, previous?: AnyDefinition, copy?: FileTree): Promise<void> {
  const views = viewsOf(definition);
  if (!views) return;
  const previousViews = viewsOf(previous);
  if (previousViews) keepLastGood(views, previousViews);
  else if (copy) await restoreLastGood(copy.base, views);
}

/**
 * A broken folder keeps its last good definition, which a copy carries over a restart. One that has none is tried without
 * its React views, since such files may be the sources of a build of its own.
 */
export async function readOrLastGood(
  folder: FileTree,
  id: string,
  fileName: string,
  previous?: FolderReading,
  copy?: FileTree,
): Promise<FolderReading> {
  const read = readerOf(fileName);
  const { definition, report } = await read(folder, id);
  if (definition) {
    await linkViews(definition, previous?.definition, copy);
    const views = viewsOf(definition);
    if (copy && views) await saveKeptViews(copy.base, views);
    if (copy) await saveCopy(folder, copy);
    return { definition, report };
  }
  log().error(
    { folder: folder.base, errors: report.errors },
    'A definition is broken; the last good one, if any, stays in use',
  );
  if (previous?.definition && !previous.lacksViews) return { report, definition: previous.definition };

  const hasCopy = copy && (await copy.read(fileName));
  const ofCopy = hasCopy ? await read(copy, id) : undefined;
  if (ofCopy?.definition) {
    await linkViews(ofCopy.definition, undefined, copy);
    return { report, definition: ofCopy.definition };
  }

  const paths = await folder.list();
  const withoutViews = paths.some(isView) ? await read(new WithoutViews(folder.base), id) : undefined;
  return { report, definition: withoutViews?.definition ?? previous?.definition, lacksViews: true };
}
