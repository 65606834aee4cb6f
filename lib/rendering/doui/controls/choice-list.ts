import type { ControlDefinition } from '@/lib/definitions/catalog';
import { asText, type FieldDefinition, type FieldValue, MAX_ENTRIES } from '@/lib/definitions/fields';
import type { InputView } from '../views';
import { Input } from './input';

/** A value with a comma, from before the field was retyped, cannot be ticked. */
const hasBox = (choice: string): boolean => !choice.includes(',');

/** `lum_checkBoxList` for a list of choices. Its value is JSON of the chosen ones, as any list's is, or empty. */
export class ChoiceList extends Input {
  /** The rules on length count entries, and are checked as it is saved. */
  override buildSubControls(): ControlDefinition[] {
    return super.buildSubControls().filter(({ type }) => type !== 'lum_lengthValidator');
  }

  protected override get offeredField(): FieldDefinition | undefined {
    return this.field?.members[0];
  }

  protected override valueOfSubmitted(values: string[]): string {
    const chosen = [...new Set(values.filter(Boolean))].slice(0, MAX_ENTRIES + 1);
    return chosen.length > 0 ? JSON.stringify(chosen) : '';
  }

  protected override chosenIn(value: string): string[] {
    return value.startsWith('[') ? (JSON.parse(value) as FieldValue[]).map(asText) : super.chosenIn(value);
  }

  /** The boxes are sent in the order of the options, which is no change. */
  override async serverValidate(): Promise<void> {
    if (this.context.request.definition.kind === 'edit') await this.source?.load();
    const sorted = (value: string): string => this.chosenIn(value).filter(hasBox).sort().join();
    if (this.stored && sorted(this.stored) === sorted(this.value)) this.value = this.stored;
    await super.serverValidate();
  }

  protected override async inputView(): Promise<InputView> {
    const view = await super.inputView();
    return { ...view, value: this.chosenIn(this.value).join() };
  }
}
