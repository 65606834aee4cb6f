import { z } from 'zod';
import { authorize } from '@/lib/access';
import { conflict, defineOperation, idSchema, isPorticoError, notFound, PorticoError } from '@/lib/platform';
import { ITEM_PARAMETER } from '@/lib/routing';
import { RowWriter } from '@/lib/sources';
import { screenHref } from './controls/buttons';
import { DataBoundControl, validatedParameters, type DouiContext } from './controls/control';
import { Upload } from './controls/upload';
import { buildControls } from './life-cycle';
import { openInterface } from './open-interface';
import { runAction } from './run-action';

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
      const submission = { operation, context, writer, parameters, itemIds };
      for (const action of actions) message = (await runAction(submission, action)) ?? action.message ?? message;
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
  const isOfFile = (id: string): boolean =>
    inputs.some((input) => input instanceof Upload && id.startsWith(`${input.name}.`));
  const nameOf = (id: string): string | undefined =>
    isOfFile(id) ? id : (inputs.find(({ name }) => name === id) ?? inputs.find(({ field }) => field?.id === id))?.name;
  const entries = Object.entries(problems);
  const homeless = entries.filter(([id]) => !nameOf(id)).map(([id, problem]) => `${id}: ${problem}`);
  const fields = Object.fromEntries(entries.map(([id, problem]) => [nameOf(id) ?? id, problem]));
  return new PorticoError(400, [context.localize('STR_CHECK_THE_FORM'), ...homeless].join(' '), fields);
}
