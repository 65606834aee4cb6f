import { userNames } from '@/lib/model/access';
import { findItems, Flow, LATEST, versionNumbered, type Item } from '@/lib/model/content';
import { pagesShowing } from '@/lib/features/publishing';
import { ITEM_PARAMETER } from '@/lib/base/routing';
import type { DouiContext } from '../controls/control';
import { Input } from '../controls/input';
import type { PublishingView } from './editing-views';
import { autosaveKey } from './stored-autosaves';

/** The latest version of the item that a form edits. */
export async function editedItem({ db, request, locale, serviceInstanceId }: DouiContext): Promise<Item | undefined> {
  const id = request.definition.kind === 'edit' && request.parameters.get(ITEM_PARAMETER);
  return id ? (await findItems(db, { view: LATEST, ids: [id], locale, serviceInstanceId }))[0] : undefined;
}

/** What stands for the button that saves content in the admin, unless the form has its own box for publishing. */
export async function publishingBar(context: DouiContext, action: string): Promise<PublishingView | undefined> {
  const {
    request,
    db,
    locale,
    language,
    serviceInstanceId,
    sources: [source],
  } = context;
  const hasBox = context.controls.some(
    (control) => control instanceof Input && control.field?.id === 'isPublished' && control.field.origin === 'implicit',
  );
  if (!source?.isContent || !autosaveKey(request) || hasBox) return undefined;
  const flow = new Flow(request, request.instance);
  const item = await editedItem(context);
  const offered = flow.stepsFor(item);
  const takesDown = (state: { id: string }): boolean =>
    flow.workflow.states.some(
      ({ id, isArchived, transitions }) =>
        id === state.id &&
        (isArchived ||
          (transitions.length > 0 &&
            transitions[0]?.stateId === flow.firstState('isArchived').id &&
            flow.firstState('isArchived').isArchived)),
    );
  const current = flow.stateOf(item);
  const own = flow.stepsFrom(current).map(({ id }) => id);
  const steps = offered
    .map(({ id, name, to }) => ({
      id,
      name: flow.text(name, language),
      publishes: to.isPublished,
      // Asking oneself for approval, and taking a live item down, are seldom what someone opened the form for.
      isMinor:
        !(flow.decides(current) && own.includes(id)) &&
        (takesDown(to) || (!to.isPublished && offered.some((step) => step.to.isPublished))),
    }))
    .sort((a, b) => Number(a.isMinor) - Number(b.isMinor));
  const [waiting] = item?.scheduledVersion
    ? await findItems(db, { view: versionNumbered(item.scheduledVersion), ids: [item.id], locale }, { fieldIds: [] })
    : [];
  return {
    kind: 'publishing',
    action,
    state: item && flow.describe(item, language),
    remark: item?.comment
      ? {
          by: (await userNames(db, [item.savedBy])).get(item.savedBy),
          transition: item.transition ? flow.text(item.transition, language) : undefined,
          comment: item.comment,
        }
      : undefined,
    scheduledFor: waiting?.publishStartDate?.toISOString(),
    isLive: item?.isLive ?? false,
    timeZone: context.timeZone,
    comment: context.submitted?.lumComment?.[0] ?? '',
    steps,
    pages: await pagesShowing(request, { id: item?.id, locale, serviceInstanceId, sourceId: source.id }),
  };
}
