import { asHtml, definedValue, fileIdsOf, typedValue } from '@/lib/model/content';
import {
  control,
  holdsFiles,
  isNumeric,
  isTemporal,
  isTrue,
  type ControlDefinition,
  type Option,
} from '@/lib/definitions/catalog';
import { findReadableFiles } from '@/lib/model/media';
import { isAddress, optionsOf } from '@/lib/features/sources';

import { keyOf } from '../request';
import type { Loaded } from '../loaded-rows';
import type { Widget } from '../field-view';
import type { InputView } from '../views';
import { DataBoundControl, type Parameters } from './control';
import { audienceOptions, ownHintOf, pageOptions, placementOptions } from './input-options';
import { inputText, isImplicit, WIDGETS } from './widgets';

/** Every built-in input. */
export class Input extends DataBoundControl {
  /** As the source has it, so that a value which the input cannot hold exactly is left alone when it is not changed. */
  stored?: string;

  private get widget(): Widget {
    const { dataType } = this.field ?? { dataType: this.attributes.dataType };
    const widget = WIDGETS[this.definition.type] ?? 'text';
    return widget === 'datetime-local' && (dataType === 'date' || dataType === 'time') ? dataType : widget;
  }

  get isReadOnly(): boolean {
    return (
      isTrue(this.attributes.readOnly, this.field?.origin === 'stored' && this.field.readOnly) ||
      this.field?.origin === 'lookup'
    );
  }

  private get isRequired(): boolean {
    return !this.isReadOnly && isTrue(this.attributes.required, this.field?.required && this.widget !== 'checkbox');
  }

  override init(): void {
    this.source?.observe(
      ({ rows: [row] }) =>
        (this.stored =
          row && this.field && inputText(this.field, row.data?.[this.field.id] ?? null, this.context.timeZone)),
    );
    super.init();
    const { field, context, attributes } = this;
    const initial = attributes.value ?? attributes.defaultValue ?? field?.defaultValue;
    // A page may be cached, so what differs with each visit is filled in when the form is saved.
    if (!initial || (context.request.page && initial.startsWith('lum_'))) return;
    this.value = field ? inputText(field, definedValue(field.dataType, initial, context), context.timeZone) : initial;
  }

  /** The field's own rules become validators. */
  override buildSubControls(): ControlDefinition[] {
    const { field, widget, attributes } = this;
    const given = (values: Record<string, string | number | undefined>): Record<string, string> =>
      Object.fromEntries(
        Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])),
      );
    const isNumber = widget === 'number' || (field !== undefined && isNumeric(field.dataType));
    const allowDecimals = String(field?.dataType !== 'integer' && field?.dataType !== 'long');
    const pattern = field && !isNumber && !isTemporal(field.dataType) ? field.pattern : undefined;
    const lengths = given({
      minLength: attributes.minLength ?? field?.minLength,
      maxLength: attributes.maxLength ?? field?.maxLength,
    });
    const validators = [
      this.isRequired && control('lum_requiredValueValidator'),
      Object.keys(lengths).length > 0 && control('lum_lengthValidator', lengths),
      pattern && control('lum_regularExpressionValidator', { pattern }),
      field &&
        isAddress(field) &&
        control('lum_regularExpressionValidator', {
          pattern: `(?i)(https?://|/|mailto:|tel:)\\S*${holdsFiles(field) ? '|[0-9a-f,]{32,}' : ''}`,
          errorMessage: 'STR_NOT_ADDRESS',
        }),
      (widget === 'email' || field?.dataType === 'email') && control('lum_emailValidator'),
      isNumber &&
        control(
          'lum_integerDataTypeValidator',
          given({ allowDecimals, minimumValue: field?.minimumValue, maximumValue: field?.maximumValue }),
        ),
    ];
    return [
      ...(this.isReadOnly ? [] : validators.filter((validator) => typeof validator === 'object')),
      ...this.definition.children,
    ];
  }

  override loadFromRequest(): void {
    const isFixed = this.isReadOnly || (this.widget === 'hidden' && this.attributes.value !== undefined);
    // After a conflict, the person may have chosen the other side's value.
    const yields = this.context.submitted?.[`lumKeep.${this.name}`]?.[0] === 'theirs';
    if (!isFixed && !yields) super.loadFromRequest();
  }

  protected override valueOfSubmitted(values: string[]): string {
    return this.widget === 'password' ? (values[0] ?? '') : super.valueOfSubmitted(values);
  }

  override setValueFromSource({ rows }: Loaded): void {
    if (rows[0] && this.stored !== undefined && this.context.request.definition.kind !== 'other')
      this.value = this.stored;
  }

  override async serverValidate(): Promise<void> {
    if (this.context.request.definition.kind === 'edit') await this.source?.load();
    const { value, widget, context } = this;
    if (value === '' || value === this.stored) return;
    const isDate = widget === 'date' || widget === 'datetime-local';
    if (isDate && !/^[1-9]\d{3}-\d\d-\d\dT.*Z$/.test(String(typedValue('dateTime', value, context.timeZone))))
      context.errors.set(this.name, context.localize('STR_NOT_DATE'));
    if (!['select', 'radios', 'checkboxes'].includes(widget)) return;
    const allowed = (await this.options()).map((option) => option.value);
    if (!(widget === 'checkboxes' ? value.split(',') : [value]).every((each) => allowed.includes(each)))
      context.errors.set(this.name, context.localize('STR_NOT_AN_OPTION'));
  }

  override setProcessActionHandlerParameters(parameters: Parameters): void {
    const { field, value, context } = this;
    // A password is never sent to the browser, so an empty one means "as it is".
    if (this.isReadOnly || value === this.stored || (this.widget === 'password' && value === '')) return;
    const text = field?.dataType === 'html' && value ? asHtml(value) : value;
    parameters[this.parameterName] = field ? typedValue(field.dataType, text, context.timeZone) : text;
  }

  override async setRenderData(): Promise<void> {
    const view = await this.inputView();
    if (view.options.length > 0 || !isImplicit(this.field, 'publishToServiceInstances')) this.view = view;
  }

  /** One of its values, as a person would say it. */
  async readable(value: string): Promise<string> {
    const { field, context } = this;
    if (field?.dataType === 'boolean') return context.localize(value === 'true' ? 'STR_YES' : 'STR_NO');
    const files = field && holdsFiles(field) ? await findReadableFiles(context.request, fileIdsOf(value)) : [];
    const names = [...files.values()].map(({ stored }) => stored.name);
    return (await this.options()).find((option) => option.value === value)?.text ?? (names.join(', ') || value);
  }

  protected async inputView(): Promise<InputView> {
    const { field, context, attributes, widget } = this;
    // A form for new rows must not show, or depend on, the rows that there are.
    if (context.request.definition.kind !== 'other') await super.setRenderData();
    const options = await this.options();
    const isStray = widget === 'select' && this.value !== '' && !options.some(({ value }) => value === this.value);
    const addressHint = field && isAddress(field) ? 'STR_ADDRESS_HINT' : undefined;
    const hint = attributes.hint ?? ownHintOf(field) ?? (widget === 'html' ? 'STR_HTML_HINT' : addressHint);
    const zoneHint = widget === 'datetime-local' ? context.timeZone : undefined;
    const { original } = this.source?.loaded ?? {};
    const isText = field?.origin === 'stored' && ['text', 'textarea', 'html'].includes(widget) && !isAddress(field);
    const other = isText && original?.values[field.id];
    const isInstant =
      widget === 'datetime-local' && !context.request.page && (field?.isAdded ?? field?.origin === 'implicit');
    // Not from the input's text, which names two instants in the hour that the clocks repeat.
    const exact = this.value === this.stored ? this.source?.loaded?.rows[0]?.data?.[field?.id ?? ''] : undefined;
    return {
      kind: 'input',
      widget,
      htmlId: `lum-${keyOf(context.request)}-${context.controls.indexOf(this)}`,
      name: this.name,
      label: context.localize(attributes.name ?? attributes.label ?? field?.name ?? this.definition.id),
      hint: hint ? context.localize(hint) : zoneHint,
      value: widget === 'password' ? '' : this.value,
      // A value that is no longer offered stays chosen, so that saving does not drop it.
      options: isStray
        ? [...options, { value: this.value, text: field?.lookup ? context.localize('STR_CHOICE_GONE') : this.value }]
        : options,
      isRequired: this.isRequired,
      isReadOnly: this.isReadOnly,
      original: other ? { lang: original.lang, value: other } : undefined,
      instant: isInstant ? String(exact ?? typedValue('dateTime', this.value, context.timeZone)) : undefined,
    };
  }

  private async options(): Promise<Option[]> {
    const { definition, context, field, source } = this;
    if (definition.options?.length)
      return definition.options.map(({ value, text }) => ({ value, text: context.localize(text) }));
    const storedIds = this.stored?.split(',').filter(Boolean) ?? [];
    if (isImplicit(field, 'publishToPrincipals')) return audienceOptions(context, storedIds);
    if (isImplicit(field, 'publishToServiceInstances')) return placementOptions(context, storedIds);
    if (definition.type === 'lum_selectPage') return pageOptions(context);
    return field && source ? optionsOf(context, source.definition, field) : [];
  }
}
