import { control, type ControlDefinition } from '@/lib/definitions/catalog';
import { asText, type FieldDefinition, type FieldValue, type Filled } from '@/lib/definitions/fields';
import type { MemberView } from '../views';
import { validatedParameters } from './control';
import { Input } from './input';
import { inputFor } from './widgets';

/** One input inside a list or a group. */
export interface Member {
  /** A position in a list, or the id of a group's field. */
  key: string | number;
  field: FieldDefinition;
  text: string;
}

/**
 * What the inputs for lists and groups share. Their value is JSON of the texts of the inputs inside, or empty. Those
 * are made from the value whenever they are needed, and are named by their paths, such as `speakers.0.name`.
 */
export abstract class CompositeInput extends Input {
  /** Inside a list: what any entry has stored in this place, since entries move. */
  private storedInAnyEntry: string[] = [];

  /** The members that a request names, without their texts. */
  protected abstract submittedMembers(keys: string[]): Omit<Member, 'text'>[];

  /** Puts the members' texts, or their values, together. */
  protected abstract combine<T extends FieldValue>(members: Member[], values: T[]): Filled;

  /** The rules on length count entries, and are checked as it is saved. */
  override buildSubControls(): ControlDefinition[] {
    return super.buildSubControls().filter(({ type }) => type !== 'lum_lengthValidator');
  }

  protected override valueOfSubmitted(keys: string[]): string {
    const { submitted } = this.context;
    const members = this.submittedMembers(keys).map(({ key, field }) => {
      const { value } = this.createInput(key, field, submitted);
      return { key, field, text: value };
    });
    const texts = members.map(({ text }) => text);
    return texts.some(Boolean) ? JSON.stringify(this.combine(members, texts)) : '';
  }

  protected membersOf(text: string): Member[] {
    const { field } = this;
    if (!text || !field?.type.parts) return [];
    const parts = field.type.parts(JSON.parse(text) as Filled, field);
    return parts.map(({ key, field: member, value }) => ({ key, field: member, text: asText(value) }));
  }

  private createInput(key: Member['key'], field: FieldDefinition, submitted?: Record<string, string[]>): Input {
    const attributes = { id: `${this.definition.id}.${field.id}`, requestParameterName: `${this.name}.${key}` };
    const form = this.context.subForm(this, [{ ...control(inputFor(field), attributes), field }], submitted);
    return form.controls[0] as Input;
  }

  protected inputOf({ key, field, text }: Member): Input {
    const input = this.createInput(key, field);
    const stored = [this.stored ?? '', ...this.storedInAnyEntry]
      .flatMap((storedText) => this.membersOf(storedText))
      .filter((member) => member.field === field)
      .map((member) => member.text);
    input.value = text;
    // What is stored passed once, and need not still be on offer.
    if (stored.includes(text)) input.stored = text;
    if (input instanceof CompositeInput) input.storedInAnyEntry = stored;
    return input;
  }

  /** An empty input for each member field, at any depth. */
  blankInputs(): Input[] {
    const inputs = (this.field?.members ?? []).map((field) => this.createInput(field.id, field));
    return inputs.flatMap((input) => (input instanceof CompositeInput ? input.blankInputs() : input));
  }

  override async serverValidate(): Promise<void> {
    await super.serverValidate();
    if (this.isReadOnly || this.value === this.stored) return;
    for (const member of this.membersOf(this.value)) {
      const { context: form } = this.inputOf(member);
      await validatedParameters(form);
      for (const [name, problem] of form.errors) this.context.errors.set(name, problem);
    }
  }

  override get typedValue(): Filled {
    const members = this.membersOf(this.value);
    if (members.length === 0) return '';
    const values = members.map((member) => this.inputOf(member).typedValue);
    return this.combine(members, values);
  }

  override async readable(value: string): Promise<string> {
    const lines = [];
    for (const member of this.membersOf(value).filter(({ text }) => text)) {
      const input = this.inputOf(member);
      const text = await input.readable(member.text);
      lines.push(input instanceof CompositeInput ? text : `${this.context.localize(member.field.name)}: ${text}`);
    }
    return lines.join('\n');
  }

  protected async viewOf(member: Member): Promise<MemberView> {
    const input = this.inputOf(member);
    await input.setRenderData();
    return input.view as MemberView;
  }
}
