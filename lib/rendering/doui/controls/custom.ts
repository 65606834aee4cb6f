import { escapeUTF8 } from 'entities';
import { writeElement } from '@/lib/base/xml';
import { control, type ControlDefinition, type ControlType } from '@/lib/definitions/catalog';
import type { ControlContext, DataRow, RenderData } from '@/lib/definitions/extensions';
import { inputText, typedValue } from '@/lib/definitions/fields';
import { extensionContext, withinTime } from '@/lib/features/sources';
import type { Loaded } from '../loaded-rows';
import { valueXml } from '../own-data';
import { keyOf } from '../request';
import { styledHtml, type StyleRun } from '../styled-html';
import type { OwnData, View } from '../views';
import { DataBoundControl, type Parameters } from './control';

/** The attributes that Portico writes itself, or that mean nothing to a style. */
const UNLISTED_ATTRIBUTE = /^(id|type|ref|scriptPath|stylePath|className|xmlns)$|:/;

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

  private get isInForm(): boolean {
    return this.context.request.definition.actions.length > 0;
  }

  /** A form for new rows must not show the rows that there are. */
  private get hasOwnReading(): boolean {
    const addsRows = this.context.request.definition.kind === 'other' && this.isInForm;
    return this.definition.extension?.setValueFromSource !== undefined && !addsRows;
  }

  protected override get isBound(): boolean {
    return super.isBound || this.hasOwnReading;
  }

  override init(): void {
    super.init();
    this.definition.extension?.init?.(this.controlContext);
  }

  override buildSubControls(): ControlDefinition[] {
    const built = this.definition.extension?.buildSubControls?.(this.controlContext) ?? [];
    return [
      ...built.map(({ type, attributes, ...beside }) => control(type as ControlType, { ...beside, ...attributes })),
      ...this.definition.children,
    ];
  }

  protected override valueOfSubmitted(values: string[]): string {
    return this.definition.extension?.loadFromRequest?.(values, this.controlContext) ?? super.valueOfSubmitted(values);
  }

  override setValueFromSource({ rows: [row] }: Loaded): void {
    if (!row) return;
    if (this.field) this.value = inputText(this.field, row.data?.[this.field.id] ?? null, this.context.timeZone);
    if (!this.hasOwnReading) return;
    const values = structuredClone(row.data ?? row.values) as DataRow;
    const value = this.definition.extension?.setValueFromSource?.(values, this.controlContext);
    this.value = String(value ?? this.value);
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
    const { extension, stylePath } = this.definition;
    if (this.hasOwnReading) await this.source?.load();
    else if (this.context.request.definition.kind !== 'other') await super.setRenderData();
    const answer = extension?.setRenderData ? await withinTime(extension.setRenderData(this.controlContext)) : {};
    if (typeof answer === 'string' || (!answer && !stylePath)) {
      this.view = { kind: 'html', html: answer ?? '', inputName: this.name };
      return;
    }
    this.ownData = this.withOwnData(answer ?? {});
    this.view = stylePath ? await this.drawnView(stylePath, this.ownData) : this.plainView();
  }

  private get label(): string {
    const { attributes, field, definition, context } = this;
    return context.localize(attributes.name ?? attributes.label ?? field?.name ?? definition.id);
  }

  private get htmlId(): string {
    return `lum-${keyOf(this.context.request)}-${this.context.controls.indexOf(this)}`;
  }

  private withOwnData(added: RenderData): OwnData {
    const { name, label, value, htmlId, context, attributes, definition } = this;
    const declared = Object.entries(attributes).filter(([key]) => !UNLISTED_ATTRIBUTE.test(key));
    return {
      attributes: { ...Object.fromEntries(declared), type: definition.ownType ?? definition.type },
      xml: valueXml('data', { name, label, value, htmlId, error: context.errors.get(name), ...added }),
    };
  }

  /** The design that comes with the control. Its stylesheet gets render data that holds this control alone. */
  private async drawnView(path: string, { attributes, xml }: OwnData): Promise<View> {
    const { context, definition } = this;
    const alone = writeElement('control', { id: definition.id, ...attributes }, xml);
    const renderData = writeElement('renderData', {}, writeElement('controls', {}, alone));
    const run: StyleRun = {
      folder: context.service,
      path,
      localize: (key) => context.localize(key),
      insertions: context.request.nesting?.insertions ?? [],
    };
    const html = await styledHtml(context.request, run, renderData);
    return { kind: 'html', html, inputName: this.name };
  }

  /** Without a design it is still an input, or saving the form would empty its field. */
  private plainView(): View {
    const { name, label, value, htmlId } = this;
    if (!this.isInForm) return { kind: 'text', text: value };
    const widget = value.includes('\n') ? 'textarea' : 'text';
    return { kind: 'input', widget, htmlId, name, label, value, options: [], isRequired: false, isReadOnly: false };
  }
}
