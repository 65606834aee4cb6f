import { Flow, openItem, saveItem, textOfRole, type Edit } from '@/lib/model/content';
import { control, type ControlDefinition } from '@/lib/definitions/catalog';
import { message, plainText } from '@/lib/base/language';
import { conflict, isPorticoError, notFound, PorticoError, type Context } from '@/lib/base/platform';
import { Control, type DouiContext } from '../controls/control';

const PUBLISH = 'lum.publish';
const ARCHIVE = 'lum.archive';

/** The steps that an admin list offers for the rows that are ticked. */
export class WorkflowButtons extends Control {
  override buildSubControls(): ControlDefinition[] {
    const {
      request,
      language,
      sources: [source],
    } = this.context;
    if (source?.storage !== 'portal' || !source.isContent) return [];
    const flow = new Flow(request, request.instance);
    const steps = flow.canPublish
      ? [
          { id: PUBLISH, name: 'STR_PUBLISH' },
          { id: ARCHIVE, name: 'STR_ARCHIVE' },
        ]
      : flow.workflow.states.flatMap((state) => flow.stepsFrom(state));
    return [...new Map(steps.map(({ id, name }) => [id, name]))].map(([transition, name]) =>
      control('lum_button', { processActionId: 'lumMove', transition, text: flow.text(name, language) }),
    );
  }
}

function editFor(asked: string): Edit {
  if (asked === PUBLISH) return { pointer: 'publish' };
  return asked === ARCHIVE ? { pointer: 'withdraw' } : { transition: asked };
}

/** All of the items or none. Each must still be at the version that the list showed. */
export async function moveItems(operation: Context, context: DouiContext, ids: string[]): Promise<void> {
  const { submitted = {}, locale, serviceInstanceId } = context;
  const [asked = ''] = submitted.lumTransition ?? [];
  const edit = editFor(asked);
  for (const id of ids) {
    const { latest, collection } = await openItem(operation, id, locale);
    if (latest.serviceInstanceId !== serviceInstanceId || !collection.source.isContent) throw notFound('item', id);
    const isDone =
      asked === PUBLISH ? collection.flow.stateOf(latest).isPublished : asked === ARCHIVE && latest.isArchived;
    if (isDone) continue;
    try {
      const shown = submitted[`lumVersion.${id}`]?.[0];
      if (shown && Number(shown) !== latest.version)
        throw conflict(plainText(context.localize('STR_CHANGED_SINCE_LIST')));
      if (edit.transition && !collection.flow.stepsFor(latest).some((step) => step.id === asked))
        throw conflict(plainText(context.localize('STR_NO_SUCH_STEP')));
      await saveItem(operation, { ...collection, localize: (key) => context.localize(key) }, edit, latest);
    } catch (error) {
      if (!isPorticoError(error)) throw error;
      const title = textOfRole(latest, collection.source, 'isPrimaryName');
      throw new PorticoError(error.statusCode, message('in_item', { title, problem: error.reason }));
    }
  }
}
