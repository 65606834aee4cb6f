import { escapeUTF8 } from 'entities';
import { control, type ControlDefinition, type ControlType } from '@/lib/definitions/catalog';
import type { ControlContext } from '@/lib/definitions/extensions';
import { inputText, typedValue } from '@/lib/definitions/fields';
import { extensionContext, withinTime } from '@/lib/features/sources';
import type { Loaded } from '../loaded-rows';
import { DataBoundControl, type Parameters } from './control';

/** Takes a service's own control through the life cycle. */
export class CustomControl extends DataBoundControl {
  private get controlContext(): ControlContext {
    const { definition, name, attributes, value } = this;
    return {
      ...extensionContext(this.context),
      id: definition.id,
      name,
      attributes: { ...attributes },
      value,
      escapeHtml: escapeUTF8,
    };
  }

  override init(): void {
    super.init();
    this.definition.extension?.init?.(this.controlContext);
  }

  override buildSubControls(): ControlDefinition[] {
    const built = this.definition.extension?.buildSubControls?.(this.controlContext) ?? [];
    return [
      ...built.map(({ type, attributes }) => control(type as ControlType, attributes)),
      ...this.definition.children,
    ];
  }

  protected override valueOfSubmitted(values: string[]): string {
    return this.definition.extension?.loadFromRequest?.(values, this.controlContext) ?? super.valueOfSubmitted(values);
  }

  override setValueFromSource({ rows: [row] }: Loaded): void {
    if (row && this.field) this.value = inputText(this.field, row.data?.[this.field.id] ?? null, this.context.timeZone);
  }

  override async serverValidate(): Promise<void> {
    const message = await withinTime(this.definition.extension?.serverValidate?.(this.controlContext));
    if (message) this.context.errors.set(this.name, this.context.localize(message));
  }

  override setProcessActionHandlerParameters(parameters: Parameters): void {
    const { field, value, context, definition } = this;
    parameters[this.parameterName] = field ? typedValue(field, value, context.timeZone) : value;
    definition.extension?.setProcessActionHandlerParameters?.(parameters, this.controlContext);
  }

  override async setRenderData(): Promise<void> {
    if (this.context.request.definition.kind !== 'other') await super.setRenderData();
    const html = await withinTime(this.definition.extension?.setRenderData(this.controlContext));
    this.view = { kind: 'html', html: html ?? '', inputName: this.name };
  }
}
