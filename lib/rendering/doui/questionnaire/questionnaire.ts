import { createHash } from 'node:crypto';
import { plainText } from '@/lib/base/language';
import { conflict } from '@/lib/base/platform';
import { ASKED_PARAMETER, MOVE_PARAMETER, STEP_PARAMETER } from '@/lib/base/routing';
import type { ControlDefinition } from '@/lib/definitions/catalog';
import { withMembers } from '@/lib/definitions/fields';
import { fieldIdOfInput, type FormPart, hiddenPartIds, shownSteps } from '@/lib/definitions/rules';
import { pageHref } from '../action-url';
import { leadsToWaitingList } from '../answers';
import { Control } from '../controls/control';
import { keyOf } from '../request';
import { describeConditions } from './describe-conditions';
import { descendantsOf, Part, Question, Step } from './parts';

/** `lum_questionnaire`: steps of sections of questions, with their buttons and a summary of errors. */
export class Questionnaire extends Control {
  /** The one that is shown. */
  private step = 0;

  private get steps(): Step[] {
    return this.children.filter((child) => child instanceof Step);
  }

  private get parts(): Part[] {
    return descendantsOf(this).filter((each) => each instanceof Part);
  }

  private get questions(): Question[] {
    return this.parts.filter((part) => part instanceof Question);
  }

  /** This page follows a post that was saved. */
  private get isSent(): boolean {
    const { request } = this.context;
    return request.formState?.key === keyOf(request) && !request.formState.values;
  }

  private posted(name: string): string | undefined {
    return this.context.submitted?.[name]?.[0];
  }

  override buildSubControls(): ControlDefinition[] {
    return this.isSent ? [] : this.definition.children;
  }

  /** It comes before the inputs inside, so those that are hidden are neither checked nor saved. */
  override serverValidate(): void {
    if (this.hasChanged()) throw conflict(plainText(this.context.localize('STR_FORM_CHANGED')));
    this.hide(this.outline());
  }

  /** Without steps, all is on the first. */
  private outline(): FormPart[] {
    const insides = this.steps.map(descendantsOf);
    return this.parts.map((part) => {
      const { id, conditions, fieldIds } = part;
      const step = insides.findIndex((inside) => inside.includes(part));
      return { id, conditions, fieldIds, step: Math.max(step, 0) };
    });
  }

  private hiddenIn(outline: FormPart[]): string[] {
    const { questions } = this;
    return hiddenPartIds(outline, (id) => questions.find(({ fieldId }) => fieldId === id)?.answer ?? []);
  }

  private hide(outline: FormPart[]): string[] {
    const hiddenIds = this.hiddenIn(outline);
    for (const part of this.parts) part.isHidden = hiddenIds.includes(part.id);
    return hiddenIds;
  }

  /** Of what someone agrees to by answering. */
  private hashOfQuestions(): string {
    const say = (key = ''): string => this.context.localize(key);
    const asked = this.parts.map((part) => {
      const field = part instanceof Question ? part.input?.field : undefined;
      const fields = withMembers(field ? [field] : []).map(({ id, dataType, name, hint, options }) => {
        return [id, dataType, say(name), say(hint), options.map(({ value, text }) => [value, say(text)])];
      });
      return [say(part.attributes.text), part.conditions, fields];
    });
    return createHash('sha256').update(JSON.stringify(asked)).digest('base64url').slice(0, 16);
  }

  private hasChanged(): boolean {
    const asked = this.posted(ASKED_PARAMETER);
    return asked !== undefined && asked !== this.hashOfQuestions();
  }

  private firstStepWithError(outline: FormPart[]): number | undefined {
    const refusedIds = [...this.context.errors.keys()].map(fieldIdOfInput);
    return outline.find(({ fieldIds }) => fieldIds.some((id) => refusedIds.includes(id)))?.step;
  }

  /** Without JavaScript, Next and Back post the form, and the page that follows checks the step and turns it. */
  private async chooseStep(outline: FormPart[], shown: number[]): Promise<number> {
    const [first = 0] = shown;
    const posted = Number(this.posted(STEP_PARAMETER));
    const current = shown.findLast((step) => step <= posted) ?? first;
    const move = this.posted(MOVE_PARAMETER);
    if (move === 'back') return shown.findLast((step) => step < current) ?? first;
    if (move !== 'next') return this.hasChanged() ? first : (this.firstStepWithError(outline) ?? current);
    const step = this.steps[current];
    for (const control of step ? descendantsOf(step) : []) {
      if (!control.isSkipped) await control.serverValidate?.();
    }
    return this.context.errors.size > 0 ? current : (shown.find((later) => later > current) ?? current);
  }

  override async prepareRender(): Promise<void> {
    const outline = this.outline();
    const hiddenIds = this.hide(outline);
    this.step = await this.chooseStep(outline, shownSteps(outline, hiddenIds));
  }

  override async setRenderData(): Promise<void> {
    const { context, questions, step } = this;
    const text = (key: string): string => context.localize(key);
    if (this.isSent) {
      const href = pageHref(context.request);
      this.view = { kind: 'link', href, text: text('STR_FILL_IN_AGAIN'), className: 'lum-again' };
      return;
    }

    const parts = this.outline();
    const hiddenIds = this.hiddenIn(parts);
    const answeredIds = parts.filter((part) => part.step < step).flatMap(({ fieldIds }) => fieldIds);
    const settledIds = this.hiddenIn(
      parts.map((part) => ({
        ...part,
        conditions: part.conditions.filter(({ fieldId }) => answeredIds.includes(fieldId)),
      })),
    );
    for (const part of this.parts) {
      const open = part.conditions.filter(({ fieldId }) => !answeredIds.includes(fieldId));
      part.note = await describeConditions(context, open, questions);
    }

    const move = this.posted(MOVE_PARAMETER);
    const foundNoNext = move === 'next' && String(step) === this.posted(STEP_PARAMETER) && context.errors.size === 0;
    const labels = questions.map(
      ({ fieldId, htmlId, input }) => [fieldId, { label: input?.label ?? '', htmlId }] as const,
    );
    const sendKey = (await leadsToWaitingList(context.request)) ? 'STR_JOIN_WAITING_LIST' : this.attributes.submitLabel;
    this.view = {
      kind: 'questionnaire',
      parts,
      questions: Object.fromEntries(labels),
      step,
      stepTitles: this.steps.map((each) => each.text ?? ''),
      hiddenIds,
      settledIds,
      isLastStep: foundNoNext || shownSteps(parts, settledIds).every((shown) => shown <= step),
      // A change is told when the form is sent, so turning a step must not hide it.
      asked: (move && this.posted(ASKED_PARAMETER)) ?? this.hashOfQuestions(),
      texts: {
        next: text('STR_NEXT_STEP'),
        back: text('STR_STEP_BACK'),
        send: text(sendKey ?? 'STR_SEND'),
        progress: text('STR_STEP_OF'),
        problems: text('STR_CHECK_THESE_ANSWERS'),
        required: questions.some(({ input }) => input?.isRequired) ? text('STR_REQUIRED_MARK') : undefined,
      },
    };
  }
}
