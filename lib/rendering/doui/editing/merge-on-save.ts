import { plainText } from '@/lib/base/language';
import { conflict } from '@/lib/base/platform';
import type { DouiContext } from '../controls/control';
import { CustomControl } from '../controls/custom';
import { type MergedEdits, mergeEdits } from './merge-edits';

/**
 * A draft takes in what someone else saved meanwhile, unless there is something to choose. Any other step is refused
 * once, so that nobody publishes or submits a change that they have not seen.
 */
export async function mergeOnSave(context: DouiContext): Promise<MergedEdits | undefined> {
  const merged = await mergeEdits(context);
  const { submitted, controls } = context;
  if (!merged || !submitted) return undefined;
  const isDraft = submitted.lumTransition?.[0] === '';
  // A service's own control has a value that cannot be merged.
  const isMergeable =
    !merged.fields.some(({ shown }) => shown) && !controls.some((control) => control instanceof CustomControl);
  if (!isDraft || !isMergeable) throw conflict(plainText(context.localize('STR_CHANGED_MEANWHILE')));
  submitted.lumVersion = [String(merged.version)];
  return merged;
}
