import { userIdOf } from '@/lib/base/platform';
import { ITEM_PARAMETER, randomKey, TAB_PARAMETER } from '@/lib/base/routing';
import type { DouiContext } from '../controls/control';
import type { AutosaveOptions } from './editing-views';
import { lockedItemOf, lockState } from './form-locks';
import { autosaveKey, tabOrigin } from './stored-autosaves';

/** What a form needs to keep its typing. Each opening is a tab of its own, and one that was refused goes on as the same. */
export async function autosaveOptions(
  context: DouiContext,
  version?: number,
): Promise<{ keeping: AutosaveOptions; hidden: Record<string, string> } | undefined> {
  const { request, locale } = context;
  const { instance, definition, parameters, formState, autosave, actor } = request;
  const key = autosaveKey(request);
  if (!key) return undefined;
  const refused = tabOrigin((name) => formState?.values?.[name]?.[0]);
  const tab = refused.tab || randomKey();
  const revived = autosave ? `${autosave.tab}@${autosave.typedAt.getTime()}` : refused.revived;
  const hidden = { [TAB_PARAMETER]: tab, lumRevived: revived };
  const query = new URLSearchParams({ locale, [ITEM_PARAMETER]: parameters.get(ITEM_PARAMETER) ?? '', ...hidden });
  if (version) query.set('lumVersion', String(version));
  const lockedItem = lockedItemOf(context);
  const warnings = (formState?.warnings ?? []).map(({ message }) => message);
  const keeping = {
    url: `/lumis/autosave/${instance.id}/${encodeURIComponent(definition.ownId)}?${query.toString()}`,
    tab,
    storageKey: `portico:${userIdOf(actor)}:${key}`,
    version,
    lock: lockedItem && (await lockState(request, lockedItem)),
    isRefused: formState?.values !== undefined,
    offers: request.autosaveOffers ?? [],
    restoredFrom: autosave?.typedAt.toISOString(),
    saved: formState && !formState.isError ? { message: formState.message, warnings, ...formState.saved } : undefined,
  };
  return { keeping, hidden };
}
