import { type Message, message, plainText } from '@/lib/base/language';
import { errorMessage, invalid, MAX_UNKNOWN_KEYS, withSuggestion } from '@/lib/base/platform';
import type { Value } from '@/lib/definitions/extensions';
import { type Check, passes } from '@/lib/definitions/rules';
import type { FieldDefinition, Fields, FieldValue, Filled, ParseContext } from './field';
import { withinPatternLimit } from './pattern-limit';
import { isTemporal } from './traits';
import { fieldValue } from './values';

/** What is wrong with one item's values. Their keys are paths, such as `speakers.0.name`. */
class Problems {
  readonly messages: Record<string, Message> = {};
  readonly labels: Record<string, string> = {};

  constructor(readonly localize: (key: string) => string) {}
}

/** Reads the values of an item, and collects all their problems before it refuses. */
export class FieldParser implements ParseContext {
  private hasProblem = false;

  private constructor(
    private readonly problems: Problems,
    readonly timeZone: string,
    private readonly current: Fields,
    private readonly place?: { path: string; label: string; parent: FieldParser },
  ) {}

  /** @param localize gives the labels that a refusal names fields by */
  static forItem(localize: (key: string) => string, timeZone: string, current: Fields = {}): FieldParser {
    return new FieldParser(new Problems(localize), timeZone, current);
  }

  get stored(): FieldValue {
    const [fieldId = ''] = this.place?.path.split('.') ?? [];
    return fieldValue(this.current, fieldId);
  }

  refuse(problem: Message): null {
    const { path = '', label = '' } = this.place ?? {};
    // A key that was sent may be named like a member of `Object`.
    Object.defineProperty(this.problems.messages, path, { value: problem, enumerable: true, configurable: true });
    this.problems.labels[path] = label;
    this.markProblem();
    return null;
  }

  refuseUnknown(input: object, fields: FieldDefinition[]): void {
    const ids = fields.map(({ id }) => id);
    const unknownKeys = Object.keys(input).filter((key) => !ids.includes(key));
    for (const key of unknownKeys.slice(0, MAX_UNKNOWN_KEYS)) {
      this.parserForKey(key, key).refuse(withSuggestion(message('unknown_field'), key, ids));
    }
  }

  parsePart(key: string | number, field: FieldDefinition, input: unknown): FieldValue {
    const parser = this.parserForField(key, field);
    const value = parser.parse(field, input);
    if (value === null && !parser.hasProblem) parser.refuseIfRequired(field);
    return value;
  }

  /** For a value that is not given, and stays as it is. */
  keep(field: FieldDefinition, value: FieldValue): FieldValue {
    if (value === null) this.parserForField(field.id, field).refuseIfRequired(field);
    return value;
  }

  throwIfAny(): void {
    if (this.hasProblem) throw invalid(this.problems.messages, this.problems.labels);
  }

  private markProblem(): void {
    this.hasProblem = true;
    this.place?.parent.markProblem();
  }

  private parserForField(key: string | number, field: FieldDefinition): FieldParser {
    return this.parserForKey(key, partLabel(key, field, this.problems.localize));
  }

  private parserForKey(key: string | number, label: string): FieldParser {
    const { problems, place } = this;
    return new FieldParser(problems, this.timeZone, this.current, {
      path: place ? `${place.path}.${key}` : String(key),
      label: place ? `${place.label} › ${label}` : label,
      parent: this,
    });
  }

  private refuseIfRequired({ required, roles }: FieldDefinition): void {
    if (required && !roles.includes('isPrimaryKey')) this.refuse(message('required'));
  }

  private parse(field: FieldDefinition, input: unknown): FieldValue {
    if (input === undefined || input === null || input === '') return null;
    const parsed = field.type.parse(input, field, this);
    if (parsed === null || parsed === '') return null;
    const value = this.refine(field, parsed);
    const problem = value === null ? undefined : brokenRule(field, value);
    return problem ? this.refuse(problem) : value;
  }

  private refine({ extension }: FieldDefinition, value: Filled): FieldValue {
    try {
      return extension?.parse ? extension.parse(value as NonNullable<Value>) : value;
    } catch (refusal) {
      return this.refuse(plainText(errorMessage(refusal)));
    }
  }
}

/** An entry of a list is counted from 1, as people do. */
export function partLabel(key: string | number, field: FieldDefinition, localize: (key: string) => string): string {
  return typeof key === 'number' ? `${localize(field.name)} ${key + 1}` : localize(field.name);
}

function rulesFor(field: FieldDefinition, value: Filled): [Check, Message][] {
  const { minLength = 0, maxLength = Infinity, minimumValue = -Infinity, maximumValue = Infinity, pattern } = field;
  if (typeof value === 'number') {
    return [
      [{ kind: 'range', min: minimumValue }, message('too_small', { min: minimumValue })],
      [{ kind: 'range', max: maximumValue }, message('too_large', { max: maximumValue })],
    ];
  }
  if (typeof value !== 'string' || isTemporal(field)) return [];
  const rules: [Check, Message][] = [];
  if (minLength > 0) rules.push([{ kind: 'length', min: minLength }, message('too_short', { min: minLength })]);
  if (maxLength < Infinity) rules.push([{ kind: 'length', max: maxLength }, message('too_long', { max: maxLength })]);
  if (pattern !== undefined) rules.push([{ kind: 'pattern', pattern }, message('pattern_mismatch', { pattern })]);
  return rules;
}

function brokenRule(field: FieldDefinition, value: Filled): Message | undefined {
  if (typeof value === 'object' || typeof value === 'boolean') return undefined;
  const text = String(value);
  const [, problem] =
    rulesFor(field, value).find(([check]) => !withinPatternLimit([check], () => passes(check, text))) ?? [];
  return problem ?? notAnOption(field, text);
}

/** The refusal of a text that a field with options does not offer. */
export function notAnOption({ options }: FieldDefinition, text: string): Message | undefined {
  const allowed = options.map((option) => option.value);
  if (allowed.length === 0) return undefined;
  const isOffered = allowed.includes(text) || text.split(',').every((choice) => allowed.includes(choice));
  return isOffered ? undefined : message('not_an_option', { options: allowed.join(', ') });
}
