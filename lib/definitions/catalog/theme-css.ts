import { createHash } from 'node:crypto';
import { didYouMean } from '@/lib/base/platform';
import type { XmlElement } from '@/lib/base/xml';
import type { FolderReader } from './folder-reader';
import type { ThemeCss } from './types';

/** The path of the style sheet that a theme wants compiled. */
export function readStyleSheet(reader: FolderReader, root?: XmlElement): string | undefined {
  const [element, second] = root?.all('css') ?? [];
  if (second) reader.error(second, 'A theme has one <css>. Let that file @import the others.');
  const src = element && reader.required(element, 'src');
  if (!element || !src) return undefined;
  const path = reader.findFile(src);
  if (path?.endsWith('.css')) return path;
  const sheets = [...reader.files.keys()].filter((file) => file.endsWith('.css'));
  return reader.error(element, `There is no style sheet "${src}".${didYouMean(src, sheets)}`);
}

/** Its path is the same for every version, so a page that some cache still holds keeps its look. */
export function servedCss(text: string): ThemeCss {
  const version = createHash('sha256').update(text).digest('hex').slice(0, 10);
  return { path: 'lum-compiled.css', bytes: Buffer.from(text), version };
}
