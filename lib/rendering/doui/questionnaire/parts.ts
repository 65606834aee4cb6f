import { control, type ControlDefinition, type ControlType, isTrue } from '@/lib/definitions/catalog';
import { type FieldDefinition, holdsFiles, isTemporal } from '@/lib/definitions/fields';
import { answerTexts, type Condition } from '@/lib/definitions/rules';
import { Control } from '../controls/control';
import { Input } from '../controls/input';
import { inputFor } from '../controls/widgets';
import { keyOf } from '../request';

const REQUIRED_MESSAGES: Partial<Record<ControlType, string>> = {
  lum_checkBox: 'STR_TICK_REQUIRED',
  lum_checkBoxList: 'STR_CHOICES_REQUIRED',
  lum_radioButton: 'STR_CHOICE_REQUIRED',
  lum_dropDownList: 'STR_CHOICE_REQUIRED',
  lum_attachment: 'STR_FILE_REQUIRED',
};

export const descendantsOf = ({ children }: Control): Control[] =>
  children.flatMap((child) => [child, ...descendantsOf(child)]);

/** `lum_step`. */
export class Step extends Control {
  override setRenderData(): void {
    this.view = { kind: 'step', step: this.parent?.children.filter((each) => each instanceof Step).indexOf(this) ?? 0 };
  }
}

/** `lum_section`, and what a question shares with it. */
export class Part extends Control {
  /** The questionnaire around it sets these. */
  isHidden = false;
  note?: string;

  override get isSkipped(): boolean {
    return this.isHidden || super.isSkipped;
  }

  get id(): string {
    return String(this.context.controls.indexOf(this));
  }

  get htmlId(): string {
    return `lum-${keyOf(this.context.request)}-${this.id}`;
  }

  get conditions(): Condition[] {
    return this.definition.conditions ?? [];
  }

  get fieldIds(): string[] {
    return descendantsOf(this).flatMap((each) => (each instanceof Input ? each.name : []));
  }

  override setRenderData(): void {
    const { id, htmlId, note, attributes, context } = this;
    const title = attributes.title && context.localize(attributes.title);
    const text = attributes.text && context.localize(attributes.text);
    this.view = { kind: 'section', id, htmlId, title, text, note };
  }
}

/** Visitors have no libraries and no search of items to pick from. */
function visitorsInputFor(field: FieldDefinition): ControlType {
  if (holdsFiles(field)) return 'lum_attachment';
  const type = inputFor(field);
  return type === 'lum_itemPicker' ? 'lum_checkBoxList' : type;
}

/** `lum_question`. It makes its field's input, and passes its own attributes on to it. */
export class Question extends Part {
  get fieldId(): string {
    return this.attributes.fieldId ?? '';
  }

  get input(): Input | undefined {
    return this.children.find((child) => child instanceof Input);
  }

  /** As conditions read it. */
  get answer(): string[] {
    const { input } = this;
    if (!input?.field) return [];
    // A condition names a time as it is typed, and not in UTC.
    return answerTexts(isTemporal(input.field) ? input.value : input.typedValue);
  }

  override buildSubControls(): ControlDefinition[] {
    const field = this.source?.definition.allFields.find(({ id }) => id === this.fieldId);
    if (!field) return [];
    const type = visitorsInputFor(field);
    const required = String(isTrue(this.attributes.required, field.required));
    const requiredMessage = REQUIRED_MESSAGES[type] ?? 'STR_REQUIRED';
    const attributes = { requiredMessage, ...this.attributes, id: field.id, required };
    return [control(type, attributes, ...this.definition.children)];
  }

  override setRenderData(): void {
    const { id, htmlId, fieldId, note } = this;
    this.view = { kind: 'question', id, htmlId, fieldId, note };
  }
}
