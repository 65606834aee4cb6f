// The render data of the controls for files.
import type { ElementContent } from 'hast';
import type { UPLOAD_TEXTS } from '@/lib/definitions/catalog';
import type { Rule } from '@/lib/definitions/rules';
import type { FileInfo, FileLimits } from '@/lib/model/media';
import type { FieldView } from './field-view';

export type UploadButton = keyof typeof UPLOAD_TEXTS.buttons;

/** Where a control sends files, and what it tells about them. */
export interface Uploader extends FileLimits {
  url: string;
  texts: Record<UploadButton | keyof typeof UPLOAD_TEXTS.messages, string>;
  images: Partial<Record<UploadButton, string>>;
}

export interface AttachedFile {
  /** What the form submits: a file's id, or an address. */
  value: string;
  info?: FileInfo;
  /** What its sub-controls held in a refused form, by their names. */
  values?: Record<string, string>;
}

export type UploadState = 'uploading' | 'failed' | 'uploaded';

/** The markup that a style gives the multiple upload control, with every hook that it needs. */
export interface UploadTemplates {
  content: ElementContent[];
  rows: Record<UploadState, ElementContent[]>;
}

export interface UploadView extends FieldView {
  kind: 'upload';
  isMultiple: boolean;
  uploader: Uploader;
  files: AttachedFile[];
  /** The sub-controls of each file, and their rules. Each is submitted as `control.fileId.subControl`. */
  inputs: (FieldView & { kind: 'input' })[];
  rules: Rule[];
  /** For a guest, who cannot upload. */
  signInHref?: string;
  templates?: UploadTemplates;
}

export interface PickerView extends FieldView {
  kind: 'picker';
  file?: FileInfo;
  searchUrl: string;
  /** Whether the library that takes its uploads keeps an alternative text. */
  asksAlt: boolean;
  /** What follows from there being no such library. */
  note?: string;
  uploader: Uploader;
  texts: Record<
    | 'choose'
    | 'change'
    | 'remove'
    | 'close'
    | 'search'
    | 'folder'
    | 'all'
    | 'upload'
    | 'alt'
    | 'more'
    | 'empty'
    | 'noMatches'
    | 'failed'
    | 'address'
    | 'use'
    | 'missing',
    string
  >;
}

export interface FocalPointView extends FieldView {
  kind: 'focalPoint';
  image: FileInfo;
  texts: { across: string; down: string };
}

export interface UsesView {
  kind: 'uses';
  label: string;
  uses: { title: string; place: string; href?: string }[];
  /** That there are none, or more. */
  remark?: string;
}

export type FileKind = 'image' | 'media' | 'document';
