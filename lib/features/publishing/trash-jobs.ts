// A channel takes all its items along, and there may be tens of thousands.
import { defineUserJob, type JobSubject, type Trash } from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import { emptyTrash } from './empty-trash';
import { openToPurge, openToRestore, purgeFromTrash, restoreFromTrash } from './trash-operations';
import { trashSubtree } from './trash-subtree';

/** An item's name may be a visitor's, which must not outlive it in the record of a job. */
const subjectOf = ({ id, kind, name }: Trash): JobSubject => ({ id, title: kind === 'content' ? undefined : name });

export const trashJobs = [
  defineUserJob(trashSubtree, async ({ db }, { id }) => ({ id, title: (await loadStructure(db)).node(id).name })),
  defineUserJob(restoreFromTrash, async (context, { id }) => subjectOf(await openToRestore(context, id))),
  defineUserJob(purgeFromTrash, async (context, { id }) => subjectOf(await openToPurge(context, id))),
  defineUserJob(emptyTrash, () => ({ id: 'trash' })),
];
