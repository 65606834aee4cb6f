import { formatSize } from '@/lib/base/language';
import { UPLOAD_TEXTS } from '@/lib/definitions/catalog';
import { fileIdsOf } from '@/lib/definitions/fields';
import { type FileLimits, findReadableFiles, infoOf, limitsOf } from '@/lib/model/media';
import type { AttachedFile, Uploader } from '../file-views';
import { Input } from './input';

/** What the upload controls and the pickers share. Where one cannot take files, it is a plain input for an address. */
export class FileInput extends Input {
  /** The rows of another database cannot keep an upload alive. */
  get takesFiles(): boolean {
    return !this.field || this.source?.definition.storage !== 'external';
  }

  get limits(): FileLimits {
    return limitsOf(this.field, this.attributes.allowedFileExtensions);
  }

  /** The value may come from a request, so only what this person may read is described. */
  protected async attachedFiles(): Promise<AttachedFile[]> {
    const { request, locale } = this.context;
    const ids = fileIdsOf(this.value);
    if (ids.length === 0) return this.value ? [{ value: this.value }] : [];
    const found = await findReadableFiles(request, ids, locale);
    return ids.map((value) => {
      const file = found.get(value);
      return { value, info: file && infoOf(file, locale) };
    });
  }

  protected uploader(defaults: Partial<Uploader['texts']> = {}): Uploader {
    const { context, attributes, limits } = this;
    const { instance, definition, placed, locale } = context.request;
    const details: Record<string, string> = {
      tooLarge: formatSize(limits.maxBytes, context.language),
      wrongType: limits.extensions.join(', '),
    };
    const keys = Object.entries({ ...UPLOAD_TEXTS.buttons, ...UPLOAD_TEXTS.messages, ...defaults });
    const texts = keys.map(([name, key]) => [
      name,
      context.localize(attributes[name] ?? key).replace('{0}', () => details[name] ?? ''),
    ]);
    const path = [instance.id, definition.ownId, this.definition.id].map(encodeURIComponent).join('/');
    const query = new URLSearchParams({ locale, language: context.language });
    if (placed) query.set('lumII', placed.id);
    return {
      ...limits,
      url: `/lumis/upload/${path}?${query.toString()}`,
      texts: Object.fromEntries(texts) as Uploader['texts'],
      images: Object.fromEntries(Object.keys(UPLOAD_TEXTS.buttons).map((name) => [name, attributes[`${name}.image`]])),
    };
  }

  protected get declaredHint(): string | undefined {
    return this.attributes.hint && this.context.localize(this.attributes.hint);
  }
}
