import type { XmlElement } from '@/lib/base/xml';
import type { FolderReader } from './folder-reader';
import type { SourceDefinition } from './types';

const FOR_STORED_ROWS = ['lock', 'association', 'categorization'];

type Storage = SourceDefinition['storage'];

/** The names of the elements in a source's `<metaData>`. */
export function readMetaData(reader: FolderReader, source: XmlElement, storage: Storage): string[] {
  return (source.first('metaData')?.elements ?? []).map((child) => {
    if (child.name === 'comments') reader.warn(child, '<comments> is not supported.');
    if (FOR_STORED_ROWS.includes(child.name) && storage !== 'portal') {
      reader.note(child, `<${child.name}> has an effect only on rows that Portico stores.`);
    }
    return child.name;
  });
}

export function readMaxVersions(reader: FolderReader, source: XmlElement, storage: Storage): number | undefined {
  const element = source.first('metaData/versioning');
  const [, text] = Object.entries(element?.attributes ?? {}).find(([name]) => /^maxVersions$/i.test(name)) ?? [];
  if (!element || !text) return undefined;
  if (storage !== 'portal') return reader.note(element, 'maxVersions has an effect only on rows that Portico stores.');
  if (/^[1-9]\d{0,8}$/.test(text.trim())) return Number(text);
  return reader.note(element, `maxVersions="${text}" is no whole number above 0, so every version is kept.`);
}
