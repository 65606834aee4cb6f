import { formatSize } from '@/lib/base/language';
import type { StoredFile } from '@/lib/base/platform';
import { loginHref } from '@/lib/base/routing';
import type { ControlDefinition } from '@/lib/definitions/catalog';
import { type FieldDefinition, fileIdsOf, holdsFiles } from '@/lib/definitions/fields';
import { findReadableFiles, hasAllowedName, hasAllowedType } from '@/lib/model/media';
import type { Uploader } from '../file-views';
import type { InputView } from '../views';
import { type DouiContext, type Parameters, rulesOf, validatedParameters } from './control';
import { FileInput } from './file-input';

const MAX_FILES = 1000;

const isOwnValidator = ({ type, attributes }: ControlDefinition): boolean =>
  type.endsWith('Validator') && !attributes.controlToValidateId;

/** `lum_fileUpload` and `lum_multiFileUpload`. The files are uploaded one by one, and the form then submits their ids. */
export class Upload extends FileInput {
  /** Once the form is valid: the files that it adds, each with the values of its sub-controls. */
  readonly added: { file: StoredFile; prefix: string; parameters: Parameters }[] = [];

  get isMultiple(): boolean {
    return this.definition.type === 'lum_multiFileUpload';
  }

  /** One whose files become rows need not name the field that takes them. */
  override get field(): FieldDefinition | undefined {
    const { actions } = this.context.request.definition;
    const makesRows = this.isMultiple && actions.some(({ type }) => type === 'tableAddFileMultiRowData');
    return super.field ?? (makesRows ? this.source?.definition.allFields.find(holdsFiles) : undefined);
  }

  override buildSubControls(): ControlDefinition[] {
    return super.buildSubControls().filter((child) => !this.isMultiple || isOwnValidator(child));
  }

  /** The sub-controls, as a form of their own: one file's, or an empty one. */
  private subForm(fileId?: string): DouiContext {
    const prefix = `${this.name}.${fileId}.`;
    const fileValues = Object.entries(this.context.submitted ?? {})
      .filter(([name]) => name.startsWith(prefix))
      .map(([name, values]) => [name.slice(prefix.length), values] as const);
    const definitions = this.isMultiple ? this.definition.children.filter((child) => !isOwnValidator(child)) : [];
    return this.context.subForm(this, definitions, fileId ? Object.fromEntries(fileValues) : undefined);
  }

  override async serverValidate(): Promise<void> {
    await super.serverValidate();
    const { request, errors } = this.context;
    if (!this.takesFiles || this.isReadOnly) return;
    const ids = fileIdsOf(this.value);
    if (ids.length > (this.isMultiple ? MAX_FILES : 1)) {
      errors.set(this.name, this.context.localize('STR_TOO_MANY_FILES'));
      return;
    }
    const found = await findReadableFiles(request, ids);
    const storedIds = fileIdsOf(this.stored);
    const names = ids.filter((id) => storedIds.includes(id)).map((id) => found.get(id)?.stored.name.normalize());
    for (const id of ids.filter((fileId) => !storedIds.includes(fileId))) {
      const file = found.get(id)?.stored;
      const problem = file ? this.problemOf(file, names) : this.context.localize('STR_FILE_GONE');
      if (problem) errors.set(this.name, file ? `${file.name}: ${problem}` : problem);
      names.push(file?.name.normalize());
      const form = this.subForm(id);
      const prefix = `${this.name}.${id}.`;
      const parameters = await validatedParameters(form);
      for (const [name, message] of form.errors) errors.set(prefix + name, message);
      if (file && parameters) this.added.push({ file, prefix, parameters });
    }
  }

  /** Checked again, because the file may have been uploaded through another control. */
  private problemOf({ name, type, size }: StoredFile, others: (string | undefined)[]): string | undefined {
    const { texts, extensions, maxBytes } = this.uploader();
    if (others.includes(name.normalize())) return texts.duplicate;
    if (!hasAllowedName(name, extensions) || !hasAllowedType(type, extensions)) return texts.wrongType;
    return size > maxBytes ? texts.tooLarge : undefined;
  }

  private async inputsOf(form: DouiContext): Promise<InputView[]> {
    for (const control of form.controls) await control.setRenderData?.();
    return form.controls.flatMap(({ view }) => (view?.kind === 'input' ? view : []));
  }

  override async setRenderData(): Promise<void> {
    const input = await this.inputView();
    if (!this.takesFiles) {
      this.view = input;
      return;
    }
    const { context, isMultiple } = this;
    const files = await this.attachedFiles();
    if (context.submitted) {
      for (const file of files) {
        const inputs = await this.inputsOf(this.subForm(file.value));
        file.values = Object.fromEntries(inputs.map(({ name, value }) => [name, value]));
      }
    }
    const form = this.subForm();
    const uploader = this.uploader(isMultiple ? {} : { add: 'STR_CHOOSE_FILE', drop: 'STR_DROP_FILE' });
    this.view = {
      ...input,
      kind: 'upload',
      hint: this.declaredHint ?? this.describeLimits(uploader),
      isMultiple,
      uploader,
      files,
      inputs: await this.inputsOf(form),
      rules: rulesOf(form),
      signInHref: context.request.actor.kind === 'guest' ? loginHref(context.request.path) : undefined,
    };
  }

  private describeLimits({ maxBytes, extensions }: Uploader): string {
    const size = this.context.localize('STR_UP_TO').replace('{0}', formatSize(maxBytes, this.context.locale));
    return extensions.length > 0 ? `${size} ${extensions.join(', ').toUpperCase()}.` : size;
  }
}
