// The types for files differ only in their control, and in the libraries that it offers.
import { message } from '@/lib/base/language';
import { fileIdsOf, isSafeAddress } from '../addresses';
import type {
  FieldType,
  FieldValue,
  JsonSchema,
  ParseContext,
  RenderContext,
  RenderNode,
  ViewValueContext,
} from '../field';
import { linksIn, remapLinks } from '../ids-in-text';
import { schemaRef } from '../schema';
import { asText } from '../values';
import { parseText } from './string';
import { addressValidator, urlType } from './url';

/** The ids or paths of the portal's files, with commas between them, or one address elsewhere. */
function parseFiles(input: unknown, context: ParseContext): FieldValue {
  const isList = Array.isArray(input) && input.every((entry) => typeof entry === 'string');
  return parseText(isList ? input.join() : input, context, (text) => {
    const looksLikeIds = /^[\da-f,\s]*$/i.test(text);
    const value = looksLikeIds ? text.replace(/\s/g, '').toUpperCase() : text;
    const isValid = value === '' || fileIdsOf(value).length > 0 || isSafeAddress(value);
    return isValid ? value : context.refuse(message('not_a_file'));
  });
}

function nameIn(address: string): string {
  const [path = ''] = address.split(/[?#]/);
  return path.split('/').at(-1) ?? '';
}

/** An address elsewhere gets the elements that styles expect of any file. */
function renderAddress({ shown }: RenderContext): RenderNode {
  if (!shown) return '';
  return [
    ['name', nameIn(shown)],
    ['href', shown],
    ['downloadHref', shown],
    ['imageLegend', ''],
  ];
}

function viewFiles({ files, shown }: ViewValueContext): object[] {
  return files ?? (shown ? [{ name: nameIn(shown), href: shown, src: shown }] : []);
}

export const fileType: FieldType = {
  ...urlType,
  example: () => '/lumis/files/0123456789ABCDEF0123456789ABCDEF/programme.pdf',
  schema: () => ({ type: 'string', description: 'A file’s id, a path or a URL' }),
  viewSchema: () => schemaRef('FileValue'),
  parse(input, _field, context) {
    const value = parseFiles(input, context);
    return fileIdsOf(value).length > 1 ? context.refuse(message('not_one_file')) : value;
  },
  renderData: (_value, _field, context) => (context.files ? (context.files[0] ?? '') : renderAddress(context)),
  viewValue: (_value, _field, context) => viewFiles(context)[0] ?? null,
  references(value) {
    const ids = fileIdsOf(value);
    if (ids.length > 0) return ids.map((id) => ({ kind: 'file', id }));
    return typeof value === 'string' ? linksIn(value) : [];
  },
  remap(value, _field, ids) {
    if (typeof value !== 'string') return value;
    if (fileIdsOf(value).length === 0) return remapLinks(value, ids);
    const files = value.split(',').map((file) => ids.get(file.toUpperCase()) ?? remapLinks(file, ids));
    return files.join(',');
  },
  sanitize: (value, field) => (fileIdsOf(value).length > 0 ? value : urlType.sanitize(value, field)),
  // The portal's own files are shown by what it looks up for them.
  format: (value) => (isSafeAddress(asText(value)) ? asText(value) : ''),
  appearance: 'download',
  isSearched: true,
  control: 'lum_fileUpload',
  validators: () => [addressValidator('[0-9a-f,]{32,}')],
  library: 'document',
  // The rows of another database cannot keep an upload alive.
  external: urlType,
};

export const filesType: FieldType = {
  ...fileType,
  schema(_field, { use }) {
    const text: JsonSchema = { type: 'string', description: 'Files’ ids with commas between them, a path or a URL' };
    return use === 'input' ? { anyOf: [text, { type: 'array', items: { type: 'string' } }] } : text;
  },
  viewSchema: () => ({ type: 'array', items: schemaRef('FileValue') }),
  parse: (input, _field, context) => parseFiles(input, context),
  renderData: (_value, _field, context) => context.files?.map((file) => ['file', file]) ?? renderAddress(context),
  viewValue: (_value, _field, context) => viewFiles(context),
  control: 'lum_multiFileUpload',
};

export const documentType: FieldType = { ...fileType, control: 'lum_documentPicker' };

export const mediaType: FieldType = {
  ...fileType,
  appearance: 'image',
  isSearched: false,
  control: 'lum_mediaPicker',
  library: 'media',
};

export const imageType: FieldType = { ...mediaType, library: 'image' };
