import { message, plainText } from '@/lib/base/language';
import { conflict, type Context, errorMessage, isPorticoError, log, PorticoError } from '@/lib/base/platform';
import { ITEM_PARAMETER } from '@/lib/base/routing';
import type { ActionDefinition, SourceDefinition } from '@/lib/definitions/catalog';
import type { ActionContext, ProcessAction } from '@/lib/definitions/extensions';
import { publishingOperations } from '@/lib/features/publishing';
import { extensionContext, ExtensionWrites, type RowWriter, WRITABLE_META_DATA } from '@/lib/features/sources';
import type { Doubt } from '@/lib/features/spam';
import { storedFields } from '@/lib/model/content';
import { fieldsOfFile, originalOf } from '@/lib/model/media';
import type { DouiContext, Parameters } from './controls/control';
import { Upload } from './controls/upload';
import { checkShownVersions, moveItems } from './editing/bulk-actions';
import { mailForm } from './mail-form';

/** What the actions of one request share. */
export interface Submission {
  operation: Context;
  context: DouiContext;
  writer: RowWriter;
  parameters: Parameters;
  /** The rows that were chosen, until an action adds its own. */
  itemIds: string[];
  /** Why the answer is to be set aside. */
  doubt?: Doubt;
}

/** What an extension's `refuse` throws. Only this is about the form's own inputs. */
class FormRefusal extends PorticoError {}

/** Returns the message of the action's extension. */
export async function runAction(submission: Submission, action: ActionDefinition): Promise<string | undefined> {
  const { operation, context, parameters, itemIds } = submission;
  if (action.type === 'sendMail') {
    if (!submission.doubt) await mailForm(operation, context, parameters);
  } else if (action.type === 'move') await moveItems(operation, context, itemIds);
  else if (action.type === 'restore') {
    for (const id of itemIds) await operation.run(publishingOperations.restoreFromTrash, { id });
  } else if (action.type !== 'generic') await writeRows(submission, action);
  if (!action.extension) return undefined;
  await operation.confirm();
  return runExtension(submission, action.extension);
}

async function runExtension(submission: Submission, extension: ProcessAction): Promise<string | undefined> {
  const { operation } = submission;
  try {
    const notice = await ExtensionWrites.during({ operation }, (writes) =>
      extension.run(actionContext(submission, writes)),
    );
    return notice ?? undefined;
  } catch (error) {
    if (!isPorticoError(error) || error instanceof FormRefusal) throw error;
    // The form itself is open to this person, so it tells them what they may not do, and keeps what they typed.
    if ([401, 403, 404].includes(error.statusCode)) throw conflict(error.reason);
    if (!error.fieldErrors) throw error;
    const details = { interface: submission.context.request.definition.id, reason: errorMessage(error) };
    log().error(details, 'The portal refused the values of an extension’s call');
    throw conflict(message('form_action_failed'));
  }
}

async function writeRows(submission: Submission, action: ActionDefinition): Promise<void> {
  const { context, writer, parameters, itemIds } = submission;
  const source = context.source(action.sourceId)?.definition;
  if (!source) throw conflict(message('form_has_no_source'));
  const values = valuesFor(context, source, parameters);
  if (action.type === 'tableUpdateData') {
    const version = context.submitted?.lumVersion?.[0];
    const id = context.parameters.get(ITEM_PARAMETER) ?? '';
    await writer.update(source, id, values, version ? Number(version) : undefined);
  } else if (action.type === 'tableDeleteData') {
    if (source.storage === 'portal') await checkShownVersions(submission.operation, context, itemIds);
    for (const id of itemIds) await writer.delete(source, id);
  } else {
    const isDefault = source === context.sources[0];
    // A row that is added after its parent points at it.
    const parentId = context.sources[0]?.id;
    const toParent = isDefault
      ? undefined
      : source.relations.find(({ foreignSourceId }) => foreignSourceId === parentId);
    const key = toParent?.keys[0];
    if (key && itemIds[0]) values[key.fieldId] ??= itemIds[0];
    const ids =
      action.type === 'tableAddData'
        ? [await writer.add(source, values)]
        : await addFileRows(submission, action, source, values);
    if (isDefault) submission.itemIds = ids;
  }
}

/** One row for each file: the form's own values, and over them those of the file's sub-controls. */
async function addFileRows(
  { context, writer }: Submission,
  { uploadControlId }: ActionDefinition,
  source: SourceDefinition,
  shared: Parameters,
): Promise<string[]> {
  const upload = context.controls
    .filter((control) => control instanceof Upload)
    .find(({ isMultiple, definition }) => isMultiple && definition.id === (uploadControlId ?? definition.id));
  if (!upload?.field || !upload.takesFiles) throw conflict(message('form_takes_no_files'));
  const withoutEmpty = (values: Parameters): Parameters =>
    Object.fromEntries(Object.entries(values).filter(([, value]) => value !== ''));
  const ids: string[] = [];
  for (const { file, prefix, parameters } of upload.added) {
    const fileValues = valuesFor(context, source, parameters);
    const values = {
      ...fieldsOfFile(source, file),
      ...withoutEmpty(shared),
      ...withoutEmpty(fileValues),
      [upload.field.id]: file.id,
    };
    try {
      ids.push(await writer.add(source, values));
    } catch (error) {
      if (!isPorticoError(error) || !error.fieldErrors) throw error;
      const byInputName = Object.entries(error.fieldErrors).map(
        ([name, problem]) => [name in fileValues ? prefix + name : name, problem] as const,
      );
      throw new PorticoError(400, error.reason, Object.fromEntries(byInputName));
    }
  }
  return ids;
}

function valuesFor(context: DouiContext, source: SourceDefinition, parameters: Parameters): Parameters {
  const prefix = source === context.sources[0] ? '' : `${source.id}.`;
  const ids = [...storedFields(source).map(({ id }) => id), ...(source.storage === 'portal' ? WRITABLE_META_DATA : [])];
  return Object.fromEntries(
    ids.filter((id) => Object.hasOwn(parameters, prefix + id)).map((id) => [id, parameters[prefix + id]]),
  );
}

function actionContext(
  { operation: { actor }, context, parameters, itemIds }: Submission,
  writes: ExtensionWrites,
): ActionContext {
  const uploads = context.controls.filter((control) => control instanceof Upload);
  return {
    ...extensionContext(context, writes),
    parameters,
    itemIds: [...itemIds],
    uploads: uploads.flatMap(({ definition, added }) =>
      added.map(({ file: { id, name, type, size }, parameters: fileValues }) => ({
        controlId: definition.id,
        id,
        name,
        type,
        size: Number(size),
        parameters: fileValues,
        open: () => originalOf(id).openInput(),
      })),
    ),
    user: actor.kind === 'user' ? { id: actor.id, login: actor.login, name: actor.name } : undefined,
    refuse(key, input) {
      const reason = plainText(context.localize(key));
      throw new FormRefusal(400, reason, input ? { [input]: reason } : undefined);
    },
  };
}
