import { z } from 'zod';
import { authorize } from '@/lib/access';
import { storedFields } from '@/lib/content';
import type { ActionDefinition, SourceDefinition } from '@/lib/definitions';
import type { ActionContext } from '@/lib/extensions';
import {
  conflict,
  defineOperation,
  idSchema,
  isPorticoError,
  notFound,
  PorticoError,
  type Context,
} from '@/lib/platform';
import { ITEM_PARAMETER } from '@/lib/routing';
import { extensionContext, RowWriter, withinTime } from '@/lib/sources';
import { screenHref } from './controls/buttons';
import { DataBoundControl, type DouiContext, type Parameters } from './controls/control';
import { buildControls, validatedParameters } from './life-cycle';
import { openInterface } from './open-interface';
import { queueMail } from './queue-mail';

export const submitForm = defineOperation({
  name: 'forms:submit',
  summary: 'Validate a form and run its process actions, in one transaction; the interface decides who may',
  permission: 'ANYONE',
  kind: 'write',
  input: z.object({
    serviceInstanceId: idSchema,
    interfaceId: z.string(),
    actionId: z.string(),
    placedId: z.string().optional(),
    locale: z.string().optional(),
    query: z.string(),
    values: z.record(z.string(), z.array(z.string())),
  }),
  async handler(operation, { actionId, values, ...address }): Promise<{ message: string; href?: string }> {
    const request = await openInterface(operation, address);
    const { definition, placed, parameters: query } = request;
    const actions = definition.actions.filter(({ id }) => id === actionId);
    if (actions.length === 0) throw notFound('process action', actionId);
    if (actions.some(({ type }) => type === 'unsupported'))
      throw conflict('This form has a process action that cannot run. "portico check" names it.');
    // Visitors may add rows. They may change or delete them only where the interface itself grants it.
    if (!definition.permission && actions.some(({ type }) => /Update|Delete/.test(type)))
      authorize(request, 'EDIT_SERVICE_INSTANCE_CONTENT', request.instance.id);

    const context = buildControls(request, values);
    const isDelete = actions.some(({ type }) => type === 'tableDeleteData');
    const parameters = isDelete ? {} : await validatedParameters(context);
    if (!parameters) throw refusal(context, Object.fromEntries(context.errors));
    const itemIds = [...new Set(values.lumItemIds ?? query.getAll(ITEM_PARAMETER))];
    if (isDelete && itemIds.length === 0) throw new PorticoError(400, context.localize('STR_NOTHING_SELECTED'));

    let message: string | undefined;
    await RowWriter.inTransaction(operation, context, async (writer) => {
      for (const action of actions)
        message =
          (await runAction(operation, context, writer, action, parameters, itemIds)) ?? action.message ?? message;
      if (writer.hasDrafts && !placed) message ??= 'STR_SAVED_DRAFT';
    }).catch((error: unknown) => {
      throw isPorticoError(error) && error.fields ? refusal(context, error.fields) : error;
    });
    const { href, interfaceId } = actions.findLast((action) => action.href ?? action.interfaceId) ?? {};
    const returnsToList = !placed && (definition.kind === 'add' || definition.kind === 'edit');
    return {
      message: context.localize(message ?? (isDelete ? 'STR_DELETED' : placed ? 'STR_SENT' : 'STR_SAVED')),
      href:
        href ??
        (interfaceId && !placed
          ? screenHref(context, undefined, interfaceId)
          : returnsToList
            ? screenHref(context, 'adminList')
            : undefined),
    };
  },
});

/** Puts each problem beside the input of its field. One that has no input goes into the message. */
function refusal(context: DouiContext, problems: Record<string, string>): PorticoError {
  const inputs = context.controls.filter((control) => control instanceof DataBoundControl);
  const nameOf = (id: string): string | undefined =>
    (inputs.find(({ name }) => name === id) ?? inputs.find(({ field }) => field?.id === id))?.name;
  const entries = Object.entries(problems);
  const homeless = entries.filter(([id]) => !nameOf(id)).map(([id, problem]) => `${id}: ${problem}`);
  const fields = Object.fromEntries(entries.map(([id, problem]) => [nameOf(id) ?? id, problem]));
  return new PorticoError(400, [context.localize('STR_CHECK_THE_FORM'), ...homeless].join(' '), fields);
}

async function runAction(
  operation: Context,
  context: DouiContext,
  writer: RowWriter,
  action: ActionDefinition,
  parameters: Parameters,
  itemIds: string[],
): Promise<string | undefined> {
  const source = context.source(action.sourceId)?.definition;
  const isDefault = source === context.sources[0];
  if (action.type === 'sendMail') await queueMail(operation, context, parameters);
  else if (action.type !== 'generic') {
    if (!source) throw conflict('This form has no source to write to.');
    const values = valuesFor(source, parameters, isDefault ? '' : `${source.id}.`);
    if (action.type === 'tableAddData') {
      // A row that is added after its parent points at it.
      const key = source.relations.find(
        ({ foreignSourceId }) => !isDefault && foreignSourceId === context.sources[0]?.id,
      )?.keys[0];
      if (key && itemIds[0]) values[key.fieldId] ??= itemIds[0];
      const id = await writer.add(source, values);
      if (isDefault) itemIds.splice(0, Infinity, id);
    } else if (action.type === 'tableUpdateData') {
      const version = context.submitted?.lumVersion?.[0];
      await writer.update(
        source,
        context.parameters.get(ITEM_PARAMETER) ?? '',
        values,
        version ? Number(version) : undefined,
      );
    } else for (const id of itemIds) await writer.delete(source, id);
  }
  const { actor } = operation;
  const own: ActionContext = {
    ...extensionContext(context),
    parameters,
    itemIds: [...itemIds],
    user: actor.kind === 'user' ? { id: actor.id, login: actor.login, name: actor.name } : undefined,
    refuse(message, input) {
      throw new PorticoError(
        400,
        context.localize(message),
        input ? { [input]: context.localize(message) } : undefined,
      );
    },
  };
  return (await withinTime(action.extension?.run(own))) ?? undefined;
}

function valuesFor(source: SourceDefinition, parameters: Parameters, prefix: string): Parameters {
  const ids = [
    ...storedFields(source).map(({ id }) => id),
    ...(source.storage === 'portal' ? ['publishStartDate', 'publishEndDate', 'publishToPrincipals'] : []),
  ];
  return Object.fromEntries(
    ids.filter((id) => Object.hasOwn(parameters, prefix + id)).map((id) => [id, parameters[prefix + id]]),
  );
}
