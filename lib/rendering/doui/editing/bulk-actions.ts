import { message, plainText } from '@/lib/base/language';
import { conflict, type Context, isPorticoError, notFound, PorticoError } from '@/lib/base/platform';
import { control, type ControlDefinition } from '@/lib/definitions/catalog';
import {
  type Edit,
  findItems,
  Flow,
  type Item,
  openItem,
  saveItem,
  sourceOfItem,
  textOfRole,
  viewFor,
} from '@/lib/model/content';
import { Control, type DouiContext } from '../controls/control';

const PUBLISH = 'lum.publish';
const ARCHIVE = 'lum.archive';

/** The steps that an admin list offers for the rows that are ticked. */
export class WorkflowButtons extends Control {
  override buildSubControls(): ControlDefinition[] {
    const { request, language } = this.context;
    const [source] = this.context.sources;
    if (source?.storage !== 'portal' || !source.isContent) return [];
    const flow = new Flow(request, request.instance);
    const steps = flow.canPublish
      ? [
          { id: PUBLISH, name: 'STR_PUBLISH' },
          { id: ARCHIVE, name: 'STR_ARCHIVE' },
        ]
      : flow.workflow.states.flatMap((state) => flow.stepsFrom(state));
    const namesById = new Map(steps.map(({ id, name }) => [id, name]));
    return [...namesById].map(([transition, name]) =>
      control('lum_button', { processActionId: 'lumMove', transition, text: flow.text(name, language) }),
    );
  }
}

function editFor(stepId: string): Edit {
  if (stepId === PUBLISH) return { pointer: 'publish' };
  return stepId === ARCHIVE ? { pointer: 'withdraw' } : { transition: stepId };
}

function hasChangedSinceShown({ submitted = {} }: DouiContext, { id, version }: Item): boolean {
  const shownVersion = submitted[`lumVersion.${id}`]?.[0];
  return Boolean(shownVersion) && Number(shownVersion) !== version;
}

/** Refuses if one of the items was saved since the list showed it. */
export async function checkShownVersions(operation: Context, context: DouiContext, ids: string[]): Promise<void> {
  const { locale, serviceInstanceId } = context;
  const items = await findItems(operation.db, { view: viewFor(context.request), ids, locale, serviceInstanceId });
  const changed = items.find((item) => hasChangedSinceShown(context, item));
  const source = changed && sourceOfItem(context, changed);
  if (!source) return;
  const title = textOfRole(changed, source, 'isPrimaryName');
  throw conflict(message('in_item', { title, problem: plainText(context.localize('STR_CHANGED_SINCE_LIST')) }));
}

/** All of the items or none. Each must still be at the version that the list showed. */
export async function moveItems(operation: Context, context: DouiContext, ids: string[]): Promise<void> {
  const { submitted = {}, locale, serviceInstanceId } = context;
  const [stepId = ''] = submitted.lumTransition ?? [];
  const edit = editFor(stepId);
  for (const id of ids) {
    const { latest, collection } = await openItem(operation, id, locale);
    if (latest.serviceInstanceId !== serviceInstanceId || !collection.source.isContent) throw notFound('item', id);
    const isDone =
      stepId === PUBLISH ? collection.flow.stateOf(latest).isPublished : stepId === ARCHIVE && latest.isArchived;
    if (isDone) continue;
    try {
      if (hasChangedSinceShown(context, latest)) {
        throw conflict(plainText(context.localize('STR_CHANGED_SINCE_LIST')));
      }
      if (edit.transition && !collection.flow.stepsFor(latest).some((step) => step.id === stepId)) {
        throw conflict(plainText(context.localize('STR_NO_SUCH_STEP')));
      }
      await saveItem(operation, { ...collection, localize: (key) => context.localize(key) }, edit, latest);
    } catch (error) {
      if (!isPorticoError(error)) throw error;
      const title = textOfRole(latest, collection.source, 'isPrimaryName');
      throw new PorticoError(error.statusCode, message('in_item', { title, problem: error.reason }));
    }
  }
}
