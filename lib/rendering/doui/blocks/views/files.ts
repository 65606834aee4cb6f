import type { BlockValues } from '../block-values';
import type { BlockView } from '../block-view';
import { listOf, type Markup, markup } from '../markup';

/** An entry may hold an address in the place of a file. */
function download(entry: BlockValues): Markup | undefined {
  const [file] = entry.files('file');
  const href = entry.text('file');
  if (!href) return entry.placeholder('file', 'lum-file-placeholder');
  const summary = file && markup` <small>${file.summary}</small>`;
  return markup`<a href="${href}"${entry.mark('file')}><span>${file?.title ?? file?.name ?? href}</span>${summary}</a>`;
}

export const filesView: BlockView = (values) => {
  const downloads = values.entries('files').map(download);
  const list = listOf('lum-downloads', downloads) ?? values.placeholder('files', 'lum-file-placeholder');
  return list && markup`${values.element('h2', 'title', 'lum-block-title')}${list}`;
};
