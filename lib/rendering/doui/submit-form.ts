import { z } from 'zod';
import { joined, type Message, message, plainText } from '@/lib/base/language';
import {
  conflict,
  type Db,
  defineOperation,
  idSchema,
  isPorticoError,
  log,
  notFound,
  PorticoError,
} from '@/lib/base/platform';
import {
  DONE_PARAMETER,
  FRAME_PARAMETER,
  ITEM_PARAMETER,
  PANEL_PARAMETER,
  RETURN_PARAMETER,
  returnPath,
  withQuery,
} from '@/lib/base/routing';
import { type ActionDefinition, loadCatalog } from '@/lib/definitions/catalog';
import { recordAnswer } from '@/lib/features/forms';
import { pathOfItem, refuseTrashed } from '@/lib/features/publishing';
import { RowWriter } from '@/lib/features/sources';
import { judgePost, refuseFullAddress, senderSchema } from '@/lib/features/spam';
import { authorize, can } from '@/lib/model/access';
import { refuseLocked } from '@/lib/model/content';
import { loadStructure, localeSchema } from '@/lib/model/structure';
import { admitPost } from './answers';
import { BlockEditor } from './block-editor/block-editor';
import { screenHref } from './controls/buttons';
import { CompositeInput } from './controls/composite-input';
import { type Control, DataBoundControl, type DouiContext, validatedParameters } from './controls/control';
import { Upload } from './controls/upload';
import { keepLock, lockedItemOf } from './editing/form-locks';
import { formWarnings } from './editing/form-warnings';
import { mergeOnSave } from './editing/merge-on-save';
import { savedMessageKey } from './editing/publishing-bar';
import { dropAutosave, tabOrigin } from './editing/stored-autosaves';
import type { FormState } from './form-state';
import { buildControls } from './life-cycle';
import { openInterface } from './open-interface';
import { type InterfaceRequest, placementOf } from './request';
import { runAction } from './run-action';

const MAX_COMMENT_LENGTH = 5000;

export const submitForm = defineOperation({
  name: 'forms:submit',
  summary: 'Validate a form and run its process actions, in one transaction; the interface decides who may',
  permission: 'ANYONE',
  kind: 'write',
  async excludes({ serviceInstanceId, interfaceId, actionId }, { db }) {
    const structure = await loadStructure(db);
    const { serviceId } = structure.serviceInstance(serviceInstanceId);
    const catalog = await loadCatalog();
    const definition = catalog.services.get(serviceId)?.interfaces.find(({ ownId }) => ownId === interfaceId);
    const actions = definition?.actions.filter(({ id }) => id === actionId) ?? [];
    // The trash also holds channels and pages.
    if (actions.some(({ type }) => type === 'restore')) return 'structure';
    const others = actions
      .flatMap(({ writesTo = [] }) => writesTo)
      .flatMap((otherId) => structure.instancesBeside(serviceInstanceId, otherId));
    return [...new Set([serviceInstanceId, ...others.map(({ id }) => id)])];
  },
  input: z.object({
    serviceInstanceId: idSchema,
    interfaceId: z.string(),
    actionId: z.string(),
    placedId: z.string().optional(),
    locale: z.string().optional(),
    language: localeSchema.optional(),
    query: z.string(),
    values: z.record(z.string(), z.array(z.string())),
    /** Of a guest's post. People who are signed in are neither limited nor doubted. */
    sender: senderSchema.optional(),
  }),
  async prepare({ db }, { sender, ...target }) {
    if (sender) await refuseFullAddress(db, target, sender);
  },
  async handler(
    called,
    { actionId, values, sender, ...address },
  ): Promise<
    Pick<FormState, 'message' | 'saved' | 'deletedIds' | 'warnings' | 'link'> & { href?: string; isSetAside?: boolean }
  > {
    const request = await openInterface(called, address);
    // A visitor's form is not held up by a lock, whose refusal names an editor.
    const operation = { ...called, isFromScreen: can(request, 'EDIT_SERVICE_INSTANCE_CONTENT', request.instance.id) };
    const { definition, placed, parameters: query } = request;
    const actions = definition.actions.filter(({ id }) => id === actionId);
    if (actions.length === 0) throw notFound('process action', actionId);
    if (actions.some(({ type }) => type === 'unsupported')) {
      log().error(
        { interface: definition.id },
        'A form has a process action that cannot run. "portico check" names it',
      );
      throw conflict(message('form_action_broken'));
    }
    authorizeActions(request, actions, values);
    const doubt = sender && (await judgePost(operation.db, request, actions, sender));
    const admission = await admitPost(operation, request, actions);

    const itemIds = [...new Set(values.lumItemIds ?? query.getAll(ITEM_PARAMETER))];
    const restores = actions.some(({ type }) => type === 'restore');
    if (!placed && !restores) await refuseTrashed(operation.db, request.instance.id, itemIds, 409);

    const context = buildControls(request, values);
    const isDelete = actions.some(({ type }) => type === 'tableDeleteData');
    const isBulk = isDelete || actions.some(movesOrRestores);
    const updates = actions.some(({ type }) => type === 'tableUpdateData');
    // Before merging, which would ask about changes that cannot be saved yet.
    const lockedItem = updates ? lockedItemOf(context) : undefined;
    if (lockedItem) await refuseLocked(operation, lockedItem.source, [lockedItem.id], lockedItem.locale);
    const merged = updates ? await mergeOnSave(context) : undefined;
    const parameters = isBulk ? {} : await validatedParameters(context);
    if (!parameters) {
      const problems = [...context.errors].map(([name, text]) => [name, plainText(text)] as const);
      throw refusal(context, Object.fromEntries(problems));
    }
    if (isBulk && itemIds.length === 0) {
      throw new PorticoError(400, plainText(context.localize('STR_NOTHING_SELECTED')));
    }

    const pathBefore = updates && itemIds[0] ? await pathOfItem(operation.db, itemIds[0], context.locale) : undefined;
    let notice: string | undefined;
    const transition = values.lumTransition?.[0];
    const comment = values.lumComment?.[0]?.slice(0, MAX_COMMENT_LENGTH);
    const intent = { transition: transition === '' ? null : transition, comment };
    const { item, answered } = await RowWriter.inTransaction(operation, context, intent, async (writer) => {
      const submission = { operation, context, writer, parameters, itemIds, doubt };
      for (const action of actions) {
        const extensionNotice = await runAction(submission, action);
        notice = extensionNotice ?? action.message ?? notice;
      }
      if (writer.hasDrafts && !placed) notice ??= 'STR_SAVED_DRAFT';
      const row = writer.written.find(({ sourceId }) => sourceId === admission?.form.sourceId);
      const askedIds = Object.keys(parameters);
      const outcome = admission && row && (await recordAnswer(operation, admission, { item: row, askedIds, doubt }));
      // Other databases commit before the portal's own.
      await operation.confirm();
      return { item: writer.written[0], answered: outcome };
    }).catch((error: unknown) => {
      if (!isPorticoError(error)) throw error;
      // This person may use the screen, so it is the screen that tells what they may not do on it.
      if (error.statusCode === 403 && !placed) throw new PorticoError(403, error.reason, {});
      throw error.fieldErrors ? refusal(context, error.fieldErrors) : error;
    });

    const { href, interfaceId } = actions.findLast((action) => action.href ?? action.interfaceId) ?? {};
    const tookStep = transition !== undefined || Boolean(item?.transition);
    const savedKey = item && tookStep ? savedMessageKey(context.flow(), item) : 'STR_SAVED';
    if (admission?.registration === 'confirmed') notice ??= 'STR_REGISTRATION_CONFIRMED';
    const messageKey = notice ?? defaultMessageKey(request, actions, savedKey);
    const fillsScreen = context.controls.some(isBlockEditor) && !query.has(FRAME_PARAMETER);
    const openId = transition === '' || fillsScreen ? item?.id : undefined;
    const ownHref = answered?.caveat ? undefined : href;
    const nextHref = ownHref ?? (placed ? undefined : nextScreen(context, interfaceId, openId));
    const origin = tabOrigin((name) => values[name]?.[0]);
    if (openId && nextHref?.includes(openId)) await keepLock(context, origin.tab);
    await dropAutosave(request, origin);
    return {
      message: answered?.caveat ?? context.localize(messageKey),
      link: answered?.link,
      href: nextHref,
      isSetAside: doubt && true,
      saved: item && !placed ? await describeSaved(operation.db, item) : undefined,
      warnings: isBulk ? [] : await formWarnings(context, parameters, { item, pathBefore, merged }),
      deletedIds: isDelete ? itemIds : undefined,
    };
  },
});

const movesOrRestores = ({ type }: ActionDefinition): boolean => type === 'move' || type === 'restore';

/** Visitors may add rows. They may change or delete them only where the interface itself grants it. */
function authorizeActions(
  request: InterfaceRequest,
  actions: ActionDefinition[],
  values: Record<string, string[]>,
): void {
  const usesWorkflow = values.lumTransition ?? actions.some(movesOrRestores);
  const changesRows = actions.some(({ type }) => /Update|Delete/.test(type));
  if (usesWorkflow || (changesRows && !request.definition.permission)) {
    authorize(request, 'EDIT_SERVICE_INSTANCE_CONTENT', request.instance.id);
  }
}

function defaultMessageKey({ placed }: InterfaceRequest, actions: ActionDefinition[], savedKey: string): string {
  if (actions.some(({ type }) => type === 'tableDeleteData')) return 'STR_DELETED';
  if (actions.some(({ type }) => type === 'restore')) return 'STR_RESTORED';
  return placed ? 'STR_SENT' : savedKey;
}

async function describeSaved(db: Db, { id, locale }: { id: string; locale: string }): Promise<FormState['saved']> {
  return { itemId: id, url: await pathOfItem(db, id, locale) };
}

/**
 * In the admin a draft and the block editor stay open, and anything else returns to the page that it was opened from,
 * or to its list. The panel beside a page stays where it is, and so does a form that is placed on one.
 */
function nextScreen(context: DouiContext, interfaceId?: string, openId?: string): string | undefined {
  const { definition, parameters } = context.request;
  if (parameters.get('back')?.includes(PANEL_PARAMETER)) return undefined;
  if (interfaceId) return screenHref(context, undefined, interfaceId);
  if (definition.kind !== 'add' && definition.kind !== 'edit') return undefined;
  const stillOpen = openId && screenHref(context, 'edit', undefined, openId);
  if (stillOpen) return stillOpen;
  const wayBack = returnPath(parameters.get(RETURN_PARAMETER));
  if (!wayBack) return placementOf(context.request) ? undefined : screenHref(context, 'adminList');
  // The answer to a form in a frame goes into that frame, and the page must not.
  const ownHref = parameters.has(FRAME_PARAMETER) && returnPath(parameters.get('back'));
  return ownHref ? withQuery(ownHref, `${DONE_PARAMETER}=1`) : wayBack;
}

const isBlockEditor = (control: Control): boolean => control instanceof BlockEditor && control.fillsScreen;

/** Whether it shows a problem beside the part of its value that has it. */
function hasPlaces(input: Control): boolean {
  return input instanceof Upload || input instanceof CompositeInput || isBlockEditor(input);
}

/** Puts each problem beside the input of its field. One that has no input goes into the message, by its label. */
function refusal(context: DouiContext, problems: Record<string, Message>): PorticoError {
  const inputs = context.controls.filter((control) => control instanceof DataBoundControl);
  const isNested = (id: string): boolean => inputs.some((input) => hasPlaces(input) && id.startsWith(`${input.name}.`));
  const nameOf = (id: string): string | undefined =>
    isNested(id) ? id : (inputs.find(({ name }) => name === id) ?? inputs.find(({ field }) => field?.id === id))?.name;
  const entries = Object.entries(problems);
  const labelOf = (id: string): string =>
    context.localize(context.sources[0]?.fields.find((field) => field.id === id)?.name ?? id);
  const withoutInput = entries
    .filter(([id]) => !nameOf(id))
    .map(([id, problem]) => message('field_problem', { field: labelOf(id), problem }));
  const fields = Object.fromEntries(entries.map(([id, problem]) => [nameOf(id) ?? id, problem]));
  const summary = joined([context.localize('STR_CHECK_THE_FORM'), ...withoutInput], ' ');
  return new PorticoError(400, message('invalid_fields', { problems: summary }), fields);
}
