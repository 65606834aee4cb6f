import { fieldWithRole } from '@/lib/definitions/catalog';
import { can } from '@/lib/model/access';
import { type FileLimits, librariesFor, type Library, limitsOf } from '@/lib/model/media';
import type { PickerView } from '../file-views';
import type { InputView } from '../views';
import { FileInput } from './file-input';

const TEXTS: PickerView['texts'] = {
  choose: 'STR_CHOOSE',
  change: 'STR_CHANGE',
  remove: 'STR_REMOVE',
  close: 'STR_CLOSE',
  search: 'STR_SEARCH',
  folder: 'STR_FOLDER',
  all: 'STR_ALL_FOLDERS',
  upload: 'STR_UPLOAD',
  alt: 'STR_ALT_OF_UPLOAD',
  more: 'STR_SHOW_MORE',
  empty: 'STR_NO_FILES',
  noMatches: 'STR_NO_MATCHES',
  failed: 'STR_LIBRARY_FAILED',
  address: 'STR_OR_ADDRESS',
  use: 'STR_USE_ADDRESS',
  missing: 'STR_FILE_MISSING',
};

/** `lum_mediaPicker` and `lum_documentPicker`, for those who edit the instance. */
export class Picker extends FileInput {
  protected get kind(): Parameters<typeof librariesFor>[2] {
    if (this.definition.type === 'lum_documentPicker') return 'document';
    return this.field?.type.library === 'image' ? 'image' : 'media';
  }

  override get takesFiles(): boolean {
    const { request, serviceInstanceId } = this.context;
    return super.takesFiles && can(request, 'EDIT_SERVICE_INSTANCE_CONTENT', serviceInstanceId);
  }

  /** Where what is uploaded through it goes. Without one, the file belongs to the item alone. */
  get library(): Library | undefined {
    const { request, serviceInstanceId } = this.context;
    return librariesFor(request, serviceInstanceId, this.kind).find((library) =>
      can(request, 'EDIT_SERVICE_INSTANCE_CONTENT', library.serviceInstanceId),
    );
  }

  override get limits(): FileLimits {
    const controlLimits = super.limits;
    const library = limitsOf(this.library?.fileField);
    return {
      maxBytes: Math.min(controlLimits.maxBytes, library.maxBytes),
      extensions: controlLimits.extensions.length > 0 ? controlLimits.extensions : library.extensions,
    };
  }

  override async setRenderData(): Promise<void> {
    const input = await this.inputView();
    this.view = this.takesFiles ? await this.pickerView(input) : input;
  }

  protected async pickerView(input: InputView): Promise<PickerView> {
    const { context, kind, library } = this;
    const [attached] = await this.attachedFiles();
    const texts = Object.entries(TEXTS).map(([name, key]) => [name, context.localize(key)]);
    return {
      ...input,
      kind: 'picker',
      hint: this.declaredHint,
      file: attached?.info,
      searchUrl: `/lumis/library/${context.serviceInstanceId}?kind=${kind}&locale=${context.locale}`,
      asksAlt: !!library && !!fieldWithRole(library.source, 'isAlternativeText'),
      note: library || kind === 'document' ? undefined : context.localize('STR_NO_LIBRARY'),
      uploader: this.uploader(),
      texts: Object.fromEntries(texts) as PickerView['texts'],
    };
  }
}
