import type { ControlDefinition } from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';
import { withinPatternLimit } from '@/lib/definitions/fields';
import { brokenRules, type Rule } from '@/lib/definitions/rules';
import type { SourceContext } from '@/lib/features/sources';
import type { ConflictView } from '../editing/editing-views';
import type { Loaded } from '../loaded-rows';
import type { InterfaceRequest } from '../request';
import type { Source } from '../source';
import type { OwnData, View } from '../views';

/** What the controls of one interface share while a request runs. */
export interface DouiContext extends SourceContext {
  request: InterfaceRequest;
  /** Depth first. */
  controls: Control[];
  /** By default, the interface's first. */
  source(id?: string): Source | undefined;
  /** What was submitted: by this request, or by the refused one that it follows. */
  submitted?: Record<string, string[]>;
  /** Messages by input name. */
  errors: Map<string, string>;
  conflict?: ConflictView;
  /** Whether files come with its form's own post. */
  takesFiles(): boolean;
  actionUrl(actionId: string): string;
  /** Further controls on the same sources, with values and errors of their own. */
  subForm(owner: Control, controls: ControlDefinition[], submitted?: Record<string, string[]>): DouiContext;
}

export type Parameters = Record<string, unknown>;

/** A control that only lays out. The methods are the stages of the life cycle, in their order. */
export class Control {
  readonly children: Control[] = [];
  view?: View;
  ownData?: OwnData;

  constructor(
    readonly definition: ControlDefinition,
    readonly context: DouiContext,
    readonly parent?: Control,
  ) {}

  get attributes(): ControlDefinition['attributes'] {
    return this.definition.attributes;
  }

  get source(): Source | undefined {
    return this.attributes.sourceId
      ? this.context.source(this.attributes.sourceId)
      : (this.parent?.source ?? this.context.source());
  }

  /** The text that the definition gives it, localised. */
  get text(): string | undefined {
    const { text, value, name, label, title } = this.attributes;
    const ownText = this.definition.text || value;
    const key = text ?? ownText ?? label ?? title ?? name;
    return key && this.context.localize(key);
  }

  /** It is inside a question that the other answers hide, so it is neither checked nor saved. */
  get isSkipped(): boolean {
    return this.parent?.isSkipped ?? false;
  }

  init(): void {}

  buildSubControls(): ControlDefinition[] {
    return this.definition.children;
  }

  loadFromRequest?(): void;

  serverValidate?(): void | Promise<void>;

  /** For what changes the errors, which a form reads before the controls inside it set their data. */
  prepareRender?(): Promise<void>;

  setRenderData?(): void | Promise<void>;

  setProcessActionHandlerParameters?(parameters: Parameters): void;
}

/** A control that holds a value, which travels between the browser and the server. */
export class DataControl extends Control {
  value = '';
  /** The request's value wins over the source's, so that a refused form keeps what was typed. */
  protected isFromRequest = false;

  get name(): string {
    return this.attributes.requestParameterName ?? this.definition.id;
  }

  override loadFromRequest(): void {
    const { submitted } = this.context;
    this.isFromRequest = submitted !== undefined;
    if (!submitted) return;
    const values = Object.hasOwn(submitted, this.name) ? submitted[this.name] : undefined;
    this.value = this.valueOfSubmitted(values ?? []);
  }

  protected valueOfSubmitted(values: string[]): string {
    return values.join(',').replace(/\r\n?/g, '\n').trim();
  }
}

/** A control whose value is that of a source's field. */
export class DataBoundControl extends DataControl {
  get field(): FieldDefinition | undefined {
    const { field, id } = this.definition;
    return (
      field ?? this.source?.definition.allFields.find((candidate) => candidate.id === (this.attributes.dataId ?? id))
    );
  }

  /** It is inside a list or a group, which gives it its value. */
  protected get isMember(): boolean {
    return this.definition.field !== undefined;
  }

  protected get isBound(): boolean {
    return this.field !== undefined && !this.isMember;
  }

  override init(): void {
    if (!this.isBound) return;
    this.source?.observe((loaded) => {
      if (!this.isFromRequest) this.setValueFromSource(loaded);
    });
  }

  setValueFromSource({ rows: [row] }: Loaded): void {
    if (row) this.value = row.values[this.field?.id ?? ''] ?? '';
  }

  override async setRenderData(): Promise<void> {
    if (this.field) await this.source?.load();
  }

  /** A field of another source than the default one is named `source.field`. */
  protected get parameterName(): string {
    const { field, source, context, definition } = this;
    return field && source !== context.source() ? `${source?.definition.id}.${field.id}` : (field?.id ?? definition.id);
  }
}

/** A control that checks another's value. The browser gets the same rules. */
export abstract class ValidatorControl extends Control {
  abstract rules(): Rule[];

  override serverValidate(): void {
    const { controls, errors } = this.context;
    const valueOf = (name: string): string =>
      controls.find((control): control is DataControl => control instanceof DataControl && control.name === name)
        ?.value ?? '';
    const rules = this.rules();
    const broken = withinPatternLimit(rules, () => brokenRules(rules, valueOf));
    for (const [name, message] of broken) if (!errors.has(name)) errors.set(name, message);
  }
}

export function rulesOf({ controls }: DouiContext): Rule[] {
  return controls.flatMap((control) => (control instanceof ValidatorControl ? control.rules() : []));
}

/** The last stages of a request that runs an action. There are parameters only if every validator passes. */
export async function validatedParameters({ controls, errors }: DouiContext): Promise<Parameters | undefined> {
  for (const control of controls) if (!control.isSkipped) await control.serverValidate?.();
  if (errors.size > 0) return undefined;
  const parameters: Parameters = {};
  for (const control of controls) if (!control.isSkipped) control.setProcessActionHandlerParameters?.(parameters);
  return parameters;
}
