import { type Message, message } from '@/lib/base/language';
import {
  anyBranchOf,
  errorMessage,
  explainExtensionFailure,
  isDatabaseUnavailable,
  log,
  recordLifetime,
  recordViewerRead,
} from '@/lib/base/platform';
import { ITEM_PARAMETER } from '@/lib/base/routing';
import { isQuestionnaire, permissionOf } from '@/lib/definitions/catalog';
import { TERMS_SERVICE } from '@/lib/features/privacy';
import { can, type Viewer } from '@/lib/model/access';
import { restorePlainText, wordsOfStyle } from '@/lib/rendering/styles';
import { availabilityNotice } from './answers';
import { applyStyle } from './apply-style';
import type { DouiContext } from './controls/control';
import { conflictView } from './editing/conflict-view';
import { applyMarks } from './editing/context-marks';
import { mergeEdits } from './editing/merge-edits';
import { BROKEN_SECONDS, translatorForMender } from './failure-html';
import { buildControls, setRenderData } from './life-cycle';
import { renderDataXml } from './render-data';
import { type InterfaceRequest, keyOf, type Nesting } from './request';
import { subjectOf } from './row-subject';
import { styleFileOf } from './theme';
import { allControls, type RenderedInterface } from './views';

const MAX_NESTED_INTERFACES = 12;

export function openNesting({ formState }: InterfaceRequest, room = MAX_NESTED_INTERFACES): Nesting {
  // What a block shows has no room for more, so nothing can show itself without end.
  const render: Nesting['render'] = (nested) => renderWith({ ...nested, formState }, openNesting(nested, 0));
  return { render, room, interfaces: [], insertions: [] };
}

/**
 * Builds the controls, has them read their sources, and applies the style. A failure affects this interface alone.
 * Undefined when there is nothing to show.
 */
export function renderInterface(request: InterfaceRequest): Promise<RenderedInterface | undefined> {
  const isList = ['list', 'quickList', 'adminList'].includes(request.definition.kind);
  return renderWith(request, openNesting(request, isList ? 0 : MAX_NESTED_INTERFACES));
}

/** An editor's screens and forms show drafts, locks, groups and libraries, whose changes expire no page. */
function isForEditor(request: InterfaceRequest): boolean {
  const { definition, instance } = request;
  const isScreen = definition.isAdministration || definition.actions.length > 0;
  return isScreen && can(request, 'EDIT_SERVICE_INSTANCE_CONTENT', anyBranchOf(instance.id));
}

async function renderWith(request: InterfaceRequest, nesting: Nesting): Promise<RenderedInterface | undefined> {
  const { instance, definition, placed, formState } = request;
  if (!can(request, permissionOf(definition), instance.id)) return undefined;
  if (isForEditor(request)) recordViewerRead();
  const identity: Omit<RenderedInterface, 'controls'> = {
    id: keyOf(request),
    interfaceId: definition.id,
    holder: placed?.holder ?? '',
  };
  const state = formState && [identity.id, ''].includes(formState.key) ? formState : undefined;
  try {
    const autosave = state?.values ? undefined : request.autosave;
    const style = styleFileOf(request);
    // A style that cannot be read fails when it is applied, and by then its editor has the render data.
    const styleWords = style && (await wordsOfStyle(style.folder.files, style.path).catch(() => undefined));
    const context = buildControls(
      { ...request, formState: state, autosave, nesting, styleWords },
      state?.values ?? autosave?.values,
    );
    for (const [name, text] of Object.entries(state?.errors ?? {})) context.errors.set(name, text);
    const merged = await mergeEdits(context);
    if (merged && !autosave?.overwrites) context.conflict = await conflictView(context, merged);
    const availability = await availabilityNotice(request);
    const controls = availability?.hidesForm ? [] : await setRenderData(context);
    if (request.page?.inspectedId === identity.id) {
      identity.renderData = restorePlainText(renderDataXml(context, controls));
    }
    const lacksTerms = placed && request.service.id === TERMS_SERVICE && context.source()?.loaded?.rows.length === 0;
    const t = lacksTerms && !definition.isAdministration && translatorForMender(request);
    if (t) {
      const failure = { heading: t('Visitors see nothing here yet.'), reason: t(message('terms_none_yet')) };
      return { ...identity, controls: [], failure };
    }
    // The admin shows a question in a dialog of its own, and a conflict says itself that nothing was saved.
    const isConflict = context.conflict && state?.message === context.localize('STR_CHANGED_MEANWHILE');
    // A questionnaire sums up its errors itself, and a turn to another step has nothing to tell.
    const isSummedUp = isQuestionnaire(definition) && state?.message === context.localize('STR_CHECK_THE_FORM');
    const ended = state?.question || isConflict || isSummedUp || !state?.message ? undefined : state;
    const outcome = ended && {
      message: ended.message,
      isError: ended.isError,
      warnings: (ended.warnings ?? []).map((warning) => warning.message),
      link: ended.link,
      undo: undoOf(context, ended.deletedIds),
    };
    const styled = style && !availability?.hidesForm ? await applyStyle(style, context, controls) : undefined;
    // An outcome has said it already, or is of the post that took the last place.
    const notice = outcome ? undefined : availability?.text;
    const rendered: RenderedInterface = { ...identity, controls, outcome, notice, ...styled };
    if (request.page) {
      rendered.subject = subjectOf(context);
      rendered.nested = nesting.interfaces;
      rendered.insertions = [...(styled?.insertions ?? []), ...nesting.insertions];
    }
    applyMarks(request, rendered, context.source()?.loaded?.linkedIds ?? new Map<string, string>());
    const hasAnything =
      rendered.html !== undefined || outcome || notice || allControls(controls).some(({ view }) => view);
    // An empty interface still needs its marker, to add the first item from.
    const needsMarker = rendered.marks?.own && definition.sources[0]?.storage === 'portal';
    return hasAnything || needsMarker ? rendered : undefined;
  } catch (error) {
    // Without the portal's own database there is no page, and nothing must be cached in its place.
    if (isDatabaseUnavailable(error) && definition.sources.every(({ storage }) => storage === 'portal')) throw error;
    recordLifetime(BROKEN_SECONDS);
    if (!request.page?.inspectedId) {
      log().error({ interface: definition.id, reason: errorMessage(error) }, 'An interface could not be rendered');
    }
    return failedInterface(request, identity, explainExtensionFailure(error));
  }
}

/** Only those who can mend it are told. */
export function failedInterface(
  viewer: Viewer & { language?: string },
  identity: Omit<RenderedInterface, 'controls'>,
  reason: Message,
): RenderedInterface | undefined {
  const t = translatorForMender(viewer);
  if (!t) return undefined;
  const heading = t('{0} failed. Visitors see nothing here.', identity.interfaceId);
  return { ...identity, controls: [], failure: { heading, reason: t(reason) } };
}

function undoOf(context: DouiContext, ids: string[] = []): NonNullable<RenderedInterface['outcome']>['undo'] {
  if (ids.length === 0 || !context.request.definition.actions.some(({ type }) => type === 'restore')) return undefined;
  const named = new URLSearchParams(ids.map((id) => [ITEM_PARAMETER, id]));
  return { action: `${context.actionUrl('lumRestore')}&${named.toString()}`, text: context.localize('STR_UNDO') };
}
