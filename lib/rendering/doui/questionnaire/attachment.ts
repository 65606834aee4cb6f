import { formatSize } from '@/lib/base/language';
import type { StoredFile } from '@/lib/base/platform';
import { refusedFileName } from '@/lib/base/routing';
import type { ControlDefinition } from '@/lib/definitions/catalog';
import {
  attachmentLimitsOf,
  type FileLimits,
  findAttachments,
  hasAllowedName,
  hasAllowedType,
} from '@/lib/model/media';
import { Input } from '../controls/input';
import type { AttachmentView } from './questionnaire-views';

/** For a field of several files. */
const MAX_FILES = 10;

/**
 * `lum_attachment`: files that come with the form's own post, from guests too. The post stores them before it is
 * checked, so its value is their ids, and a form that is shown again offers those as ticked boxes.
 */
export class Attachment extends Input {
  get limits(): FileLimits {
    return attachmentLimitsOf(this.field, this.attributes.allowedFileExtensions);
  }

  get maxFiles(): number {
    return this.field?.type.control === 'lum_multiFileUpload' ? MAX_FILES : 1;
  }

  private get ids(): string[] {
    return this.value.split(',').filter(Boolean);
  }

  /** A text's rules do not suit files, and the browser knows only their names. */
  override buildSubControls(): ControlDefinition[] {
    return super.buildSubControls().filter(({ type }) => type === 'lum_requiredValueValidator');
  }

  /** Where one file is asked for, a new one replaces the one that was kept. */
  protected override valueOfSubmitted(values: string[]): string {
    const ids = [...new Set(values.flatMap((value) => value.split(',')).filter(Boolean))];
    return (this.maxFiles === 1 ? ids.slice(-1) : ids.slice(0, MAX_FILES + 1)).join();
  }

  private texts(): AttachmentView['texts'] {
    const { context, limits } = this;
    return {
      tooLarge: `{0}: ${context.localize('STR_FILE_TOO_LARGE').replace('{0}', formatSize(limits.maxBytes, context.language))}`,
      wrongType: `{0}: ${context.localize('STR_FILE_WRONG_TYPE').replace('{0}', () => limits.extensions.join(', '))}`,
      tooMany: context.localize('STR_TOO_MANY_FILES'),
    };
  }

  private files(): Promise<StoredFile[]> {
    const { db, instance } = this.context.request;
    return findAttachments(db, instance.id, this.ids);
  }

  private async problem(): Promise<string | undefined> {
    const { context, ids, limits } = this;
    const texts: Record<string, string> = this.texts();
    const told = (reason: string, name: string): string => {
      const text = Object.hasOwn(texts, reason) ? texts[reason] : undefined;
      return (text ?? `{0}: ${context.localize('STR_FILE_UNREADABLE')}`).replace('{0}', () => name);
    };
    const [reason, refusedName = ''] = context.submitted?.[refusedFileName(this.name)] ?? [];
    if (reason) return told(reason, refusedName);
    if (ids.length > this.maxFiles) return texts.tooMany;

    const files = await this.files();
    if (files.length < ids.length) return context.localize('STR_ATTACHMENT_GONE');
    // Checked again, because a file may have come for another question, or before the limits were changed.
    for (const { name, type, size } of files) {
      const isAllowed = hasAllowedName(name, limits.extensions) && hasAllowedType(type, limits.extensions);
      if (!isAllowed) return told('wrongType', name);
      if (size > limits.maxBytes) return told('tooLarge', name);
    }
    return undefined;
  }

  override async serverValidate(): Promise<void> {
    const problem = await this.problem();
    if (problem) this.context.errors.set(this.name, problem);
  }

  override async setRenderData(): Promise<void> {
    const { context, limits, maxFiles } = this;
    const input = await this.inputView();
    const files = await this.files();
    const sizeOf = (bytes: number): string => formatSize(bytes, context.language);
    const hints = [
      this.field?.hint && context.localize(this.field.hint),
      limits.extensions.length > 0 && `${limits.extensions.join(', ').toUpperCase()}.`,
      context.localize('STR_UP_TO').replace('{0}', sizeOf(limits.maxBytes)),
      maxFiles > 1 && context.localize('STR_UP_TO_FILES').replace('{0}', String(maxFiles)),
    ];
    const kept = files.map(({ id, name, size }) => ({
      id,
      text: context.localize('STR_KEEP_FILE').replace('{0}', () => `${name} (${sizeOf(Number(size))})`),
    }));
    const hint = hints.filter(Boolean).join(' ');
    this.view = { ...input, ...limits, kind: 'attachment', hint, maxFiles, kept, texts: this.texts() };
  }
}
