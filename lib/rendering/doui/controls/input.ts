import { languageName } from '@/lib/base/language';
import { isId } from '@/lib/base/platform';
import { type ControlDefinition, isTrue } from '@/lib/definitions/catalog';
import {
  asHtml,
  asText,
  definedValue,
  type FieldDefinition,
  fileIdsOf,
  type Filled,
  formatValue,
  holdsFiles,
  inputText,
  instantType,
  isAddress,
  isMarkup,
  isTemporal,
  type Option,
  plainField,
  textOfValue,
  typedValue,
  withMembers,
} from '@/lib/definitions/fields';
import { joinDayAndTime } from '@/lib/definitions/rules';
import { optionsOf } from '@/lib/features/sources';
import { findReadableFiles } from '@/lib/model/media';
import { changesWithoutVersion, mergeSetting } from '../editing/opened-settings';
import type { Widget } from '../field-view';
import type { Loaded } from '../loaded-rows';
import { keyOf } from '../request';
import type { InputView } from '../views';
import { DataBoundControl, type Parameters } from './control';
import { audienceOptions, builtInHintOf, layoutOptions, pageOptions, placementOptions } from './input-options';
import { validatorsFor } from './input-validators';
import { isImplicit, WIDGETS } from './widgets';

/** An ISO instant in UTC, with a year from 1000 to 9999. */
const VALID_INSTANT = /^[1-9]\d{3}-\d\d-\d\dT.*Z$/;

const HELD_BY_WIDGET: Partial<Record<Widget, RegExp>> = {
  checkbox: /^(true|false)$/,
  date: /^\d{4}-\d\d-\d\d$/,
  time: /^\d\d:\d\d/,
  'datetime-local': /^\d{4}-\d\d-\d\d/,
};

/** Every built-in input. */
export class Input extends DataBoundControl {
  /** As the source has it, so that a value which the input cannot hold exactly is left alone when it is not changed. */
  stored?: string;
  /** It holds a setting that others can change without saving a version. */
  isUnversioned = false;

  private get widget(): Widget {
    const kind = this.field?.type.comparesAs ?? this.attributes.dataType;
    const widget = WIDGETS[this.definition.type] ?? 'text';
    return widget === 'datetime-local' && (kind === 'date' || kind === 'time') ? kind : widget;
  }

  /** It, or any input inside it. */
  get takesDates(): boolean {
    const isDate = ['date', 'time', 'datetime-local'].includes(this.widget);
    return isDate || withMembers(this.field?.members ?? []).some(isTemporal);
  }

  get isReadOnly(): boolean {
    const { field, attributes } = this;
    if (field?.origin === 'lookup') return true;
    return isTrue(attributes.readOnly, field?.origin === 'stored' && field.readOnly);
  }

  get label(): string {
    const { field, context, attributes } = this;
    return context.localize(attributes.name ?? attributes.label ?? field?.name ?? this.definition.id);
  }

  get isRequired(): boolean {
    return !this.isReadOnly && isTrue(this.attributes.required, this.field?.required && this.widget !== 'checkbox');
  }

  override init(): void {
    if (this.isMember) return;
    this.source?.observe(({ rows: [row], version }) => {
      this.stored =
        row && this.field && inputText(this.field, row.data?.[this.field.id] ?? null, this.context.timeZone);
      this.isUnversioned = changesWithoutVersion(this.field, version);
      if (this.isUnversioned && this.isFromRequest) this.followOthers();
    });
    super.init();
    const { field, context, attributes } = this;
    const start = field && context.request.startFields?.[field.id];
    if (start) {
      this.value = inputText(field, start, context.timeZone);
      return;
    }
    const initial = attributes.value ?? attributes.defaultValue ?? field?.defaultValue;
    // A page may be cached, so what differs with each visit is filled in when the form is saved.
    if (!initial || (context.request.page && initial.startsWith('lum_'))) return;
    this.value = field ? inputText(field, definedValue(field, initial, context), context.timeZone) : initial;
  }

  private followOthers(): void {
    const { context, name, stored = '' } = this;
    const { value, isContested } = mergeSetting(context, { name, stored, value: this.value });
    this.value = value;
    if (isContested) context.errors.set(name, context.localize('STR_SETTING_CHANGED_MEANWHILE'));
  }

  /** The field's own rules become validators. */
  override buildSubControls(): ControlDefinition[] {
    const { field, widget, attributes, isRequired } = this;
    const validators = this.isReadOnly ? [] : validatorsFor({ field, widget, attributes, isRequired });
    return [...validators, ...this.definition.children];
  }

  override loadFromRequest(): void {
    const isFixed = this.isReadOnly || (this.widget === 'hidden' && this.attributes.value !== undefined);
    // A form of release 1.0.0 chose the other side's value for a whole field.
    const takesTheirs = this.context.submitted?.[`lumKeep.${this.name}`]?.[0] === 'theirs';
    if (!isFixed && !takesTheirs) super.loadFromRequest();
  }

  protected override valueOfSubmitted(values: string[]): string {
    if (this.widget === 'datetime-local') return joinDayAndTime(values.map((value) => value.trim()));
    return this.widget === 'password' ? (values[0] ?? '') : super.valueOfSubmitted(values);
  }

  override setValueFromSource({ rows }: Loaded): void {
    if (rows[0] && this.stored !== undefined && this.context.request.definition.kind !== 'other') {
      this.value = this.stored;
    }
  }

  override async serverValidate(): Promise<void> {
    if (this.context.request.definition.kind === 'edit') await this.source?.load();
    const { value, widget, context } = this;
    if (value === '' || value === this.stored) return;
    if (widget === 'checkbox' && this.isRequired && this.typedValue === false) {
      context.errors.set(this.name, context.localize('STR_TICK_REQUIRED'));
    }
    const isDate = widget === 'date' || widget === 'datetime-local';
    if (isDate && !VALID_INSTANT.test(this.instant)) context.errors.set(this.name, context.localize('STR_NOT_DATE'));
    if (!['select', 'radios', 'checkboxes'].includes(widget)) return;
    const options = await this.options();
    const allowed = options.map((option) => option.value);
    if (!this.chosenIn(value).every((choice) => allowed.includes(choice))) {
      context.errors.set(this.name, context.localize('STR_NOT_AN_OPTION'));
    }
  }

  /** The field whose options it offers. */
  protected get offeredField(): FieldDefinition | undefined {
    return this.field;
  }

  /** A browser empties an input that cannot hold its value, as after the field was retyped. That is no edit. */
  protected get losesStored(): boolean {
    const { stored, value, widget } = this;
    if (!stored) return false;
    if (widget === 'text' || widget === 'email') return value === stored.replaceAll('\n', '').trim();
    return value === '' && HELD_BY_WIDGET[widget]?.test(stored) === false;
  }

  protected chosenIn(value: string): string[] {
    if (value === '') return [];
    return this.widget === 'checkboxes' ? value.split(',') : [value];
  }

  /** Its text as an instant in UTC, where it is a date and time. */
  private get instant(): string {
    const type = this.field?.type.isEnd ? this.field.type : instantType;
    return asText(typedValue(plainField('', 'dateTime', { type }), this.value, this.context.timeZone));
  }

  /** Its text as a value of its field's type. */
  get typedValue(): Filled {
    const { field, value, context } = this;
    if (!field) return value;
    return typedValue(field, isMarkup(field) && value ? asHtml(value) : value, context.timeZone);
  }

  override setProcessActionHandlerParameters(parameters: Parameters): void {
    const { value } = this;
    // Without a word on whether to publish, a save does.
    const isUnchanged = (value === this.stored || this.losesStored) && !isImplicit(this.field, 'isPublished');
    // A password is never sent to the browser, so an empty one means "as it is".
    if (this.isReadOnly || isUnchanged || (this.widget === 'password' && value === '')) return;
    parameters[this.parameterName] = this.typedValue;
  }

  override async setRenderData(): Promise<void> {
    const view = await this.inputView();
    if (view.options.length > 0 || !isImplicit(this.field, 'publishToServiceInstances')) this.view = view;
  }

  /** One of its values, as a person would say it. */
  async readable(value: string): Promise<string> {
    const { field, context } = this;
    if (field?.type.comparesAs === 'boolean') return context.localize(value === 'true' ? 'STR_YES' : 'STR_NO');
    if (!field || value === '') return value;
    if (isMarkup(field)) return textOfValue(field, value);
    if (isTemporal(field)) {
      const regional = { ...context, locale: context.language };
      return formatValue({ ...field, pattern: undefined }, typedValue(field, value, context.timeZone), regional);
    }
    const fileIds = holdsFiles(field) ? fileIdsOf(value) : [];
    if (fileIds.length > 0) {
      const files = await findReadableFiles(context.request, fileIds);
      return fileIds.map((id) => files.get(id)?.stored.name ?? context.localize('STR_FILE_MISSING')).join(', ');
    }
    const options = await this.options();
    const nameOf = (choice: string): string =>
      options.find((option) => option.value === choice)?.text ??
      (isId(choice) ? context.localize('STR_CHOICE_GONE') : choice);
    return this.chosenIn(value).map(nameOf).join(', ');
  }

  protected async inputView(): Promise<InputView> {
    const { field, context, widget } = this;
    // A form for new rows must not show, or depend on, the rows that there are.
    if (context.request.definition.kind !== 'other') await super.setRenderData();
    const options = await this.options();
    return {
      kind: 'input',
      widget,
      htmlId: `lum-${keyOf(context.request)}-${this.isMember ? this.name : context.controls.indexOf(this)}`,
      name: this.name,
      label: this.label,
      hint: this.hint(),
      value: widget === 'password' ? '' : this.value,
      options: this.withCurrentValue(options),
      isRequired: this.isRequired,
      isReadOnly: this.isReadOnly,
      original: this.originalText(),
      timeLabel: widget === 'datetime-local' ? context.localize('STR_TIME_OF_DAY') : undefined,
      instant: this.editableInstant(),
      isEnd: field?.type.isEnd,
    };
  }

  private hint(): string | undefined {
    const { field, context, attributes, widget } = this;
    const addressHint = field && isAddress(field) ? 'STR_ADDRESS_HINT' : undefined;
    const key =
      attributes.hint ?? field?.hint ?? builtInHintOf(field) ?? (widget === 'html' ? 'STR_HTML_HINT' : addressHint);
    if (key) return context.localize(key);
    if (widget !== 'datetime-local') return undefined;
    return context.localize('STR_TIME_OF_DAY_HINT').replace('{0}', context.timeZone.replaceAll('_', ' '));
  }

  /** A value that is no longer offered stays chosen, so that saving does not drop it. */
  private withCurrentValue(options: Option[]): Option[] {
    const { field, context, widget, value } = this;
    if (widget !== 'select' && !(field?.control && ['radios', 'checkboxes'].includes(widget))) return options;
    const gone = this.chosenIn(value).filter((choice) => !options.some((option) => option.value === choice));
    const isKey = field?.lookup ?? field?.choices ?? field?.type.namesItem;
    const textOf = (choice: string): string => (isKey ? context.localize('STR_CHOICE_GONE') : choice);
    return [...options, ...gone.map((choice) => ({ value: choice, text: textOf(choice) }))];
  }

  /** In a form that translates: the field's text in the other locale. */
  private originalText(): InputView['original'] {
    const { field, widget } = this;
    if (this.isMember || field?.origin !== 'stored') return undefined;
    if (!['text', 'textarea', 'html'].includes(widget) || isAddress(field)) return undefined;
    const original = this.source?.loaded?.original;
    const value = original?.values[field.id];
    if (!value) return undefined;
    const locale = original.lang?.replace('-', '_');
    return { lang: original.lang, languageName: locale && languageName(locale, [locale, this.context.locale]), value };
  }

  /** The admin takes the dates that Portico adds in the editor's own time zone. */
  get isOnEditorsClock(): boolean {
    const { field, context, widget } = this;
    const isAdded = field?.isAdded ?? field?.origin === 'implicit';
    return widget === 'datetime-local' && !context.request.page && isAdded;
  }

  private editableInstant(): string | undefined {
    const { field } = this;
    if (!this.isOnEditorsClock) return undefined;
    // Not from the input's text, which names two instants in the hour that the clocks repeat.
    const exact = this.value === this.stored ? this.source?.loaded?.rows[0]?.data?.[field?.id ?? ''] : undefined;
    return asText(exact ?? this.instant);
  }

  private async options(): Promise<Option[]> {
    const { definition, context, field, source } = this;
    if (definition.options?.length) {
      return definition.options.map(({ value, text }) => ({ value, text: context.localize(text) }));
    }
    const storedIds = this.stored?.split(',').filter(Boolean) ?? [];
    if (isImplicit(field, 'publishToPrincipals')) return audienceOptions(context, storedIds);
    if (isImplicit(field, 'publishToServiceInstances')) return placementOptions(context, storedIds);
    if (field?.id === 'layout' && source?.definition.isPageTree) return layoutOptions(context);
    if (definition.type === 'lum_selectPage') return pageOptions(context);
    return this.offeredField && source ? optionsOf(context, source.definition, this.offeredField) : [];
  }
}
