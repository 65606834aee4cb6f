// Where an interface meets what a form does with its answers.
import type { Context } from '@/lib/base/platform';
import type { ActionDefinition } from '@/lib/definitions/catalog';
import {
  type Admission,
  admitAnswer,
  availabilityOf,
  describeAvailability,
  findForm,
  type Form,
  takesAnswers,
} from '@/lib/features/forms';
import type { InterfaceRequest } from './request';

/** Undefined unless one of these actions adds an answer. */
function answeredForm(request: InterfaceRequest, actions: ActionDefinition[]): Form | undefined {
  const form = request.service.answers && findForm(request, request.instance.id);
  const defaultId = request.definition.sources[0]?.id;
  const adds = actions.some(({ type, sourceId = defaultId }) => type === 'tableAddData' && sourceId === form?.sourceId);
  return adds ? form : undefined;
}

export async function admitPost(
  operation: Context,
  request: InterfaceRequest,
  actions: ActionDefinition[],
): Promise<Admission | undefined> {
  const form = answeredForm(request, actions);
  return form && admitAnswer(operation, form, request.locale);
}

/** Whoever sends the form now gets no place, and waits for one. */
export async function leadsToWaitingList(request: InterfaceRequest): Promise<boolean> {
  const form = answeredForm(request, request.definition.actions);
  if (!form?.registration?.hasWaitingList) return false;
  return (await availabilityOf(request.db, form)) === 'waitingList';
}

/** What a page says of a form that is not simply open. An editor's preview shows the questions all the same. */
export async function availabilityNotice(
  request: InterfaceRequest,
): Promise<{ text: string; hidesForm: boolean } | undefined> {
  const form = answeredForm(request, request.definition.actions);
  if (!form?.registration) return undefined;
  const availability = await availabilityOf(request.db, form);
  if (availability === 'open') return undefined;
  const hidesForm = !takesAnswers(availability) && Boolean(request.page?.isLive);
  return { text: describeAvailability(form, availability, request.locale), hidesForm };
}
