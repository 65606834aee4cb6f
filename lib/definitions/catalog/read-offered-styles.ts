import { didYouMean } from '@/lib/base/platform';
import type { XmlElement } from '@/lib/base/xml';
import type { FolderReader } from './folder-reader';
import { isTrue } from './report';
import type { OfferedStyle } from './types';
import { STYLE_EXTENSION } from './vocabulary';

function readPath(reader: FolderReader, element: XmlElement): string | undefined {
  const named = reader.required(element, 'path');
  if (!named) return undefined;
  const path = reader.findStyle(named);
  if (!path) return reader.error(element, `There is no file "${named}".${didYouMean(named, [...reader.files.keys()])}`);
  if (STYLE_EXTENSION.test(path) && !path.startsWith('www/')) return path;
  return reader.error(element, 'A style is a .tsx, .jsx, .xsl or .js file outside www/.');
}

/** A theme's `<styles>`. */
export function readOfferedStyles(reader: FolderReader, root?: XmlElement): OfferedStyle[] {
  return (root?.all('styles/style') ?? []).map((element) => {
    const id = reader.required(element, 'id');
    if (id.startsWith('lum_')) reader.error(element, 'Ids that begin with lum_ are Portico’s own.');
    return {
      id,
      name: element.attributes.name ?? id,
      serviceId: reader.required(element, 'serviceId'),
      interfaceId: reader.required(element, 'interfaceId'),
      path: readPath(reader, element) ?? '',
      isDefault: isTrue(element.attributes.isDefault),
      place: `${element.file}:${element.line}`,
    };
  });
}
