import type { FileTree } from '@/lib/files';
import { parseXml, type XmlElement } from '@/lib/xml';
import { oneOf, requiredAttribute } from './attributes';
import { readSource } from './read-source';
import { readStrings } from './strings';
import type {
  ControlDefinition,
  InterfaceDefinition,
  InterfaceKind,
  ServiceDefinition,
  SourceDefinition,
} from './types';

const KIND_BY_SUFFIX: Record<string, InterfaceKind> = {
  '': 'other',
  List: 'list',
  QuickList: 'quickList',
  Details: 'details',
  AdministrationList: 'administration',
  AdministrationPropertyPage: 'administration',
  AdministrationAddPropertyPage: 'administration',
  AdministrationEmbeddedAddPropertyPage: 'administration',
  AdministrationEditPropertyPage: 'administration',
};

const KIND_BY_TYPE = new Map<string, InterfaceKind>([
  ['lum_styled', 'other'],
  ['lum_serviceInterface', 'other'],
  ...['lum_doui', 'lum_content'].flatMap((prefix) =>
    Object.entries(KIND_BY_SUFFIX).map(([suffix, kind]) => [prefix + suffix, kind] as const),
  ),
]);

export async function readXmlFile(folder: FileTree, name: string): Promise<XmlElement | undefined> {
  const bytes = await folder.read(name);
  return bytes && parseXml(bytes, `${folder.base}/${name}`);
}

export async function readService(folder: FileTree, folderId: string): Promise<ServiceDefinition> {
  const definition = await readXmlFile(folder, 'servicedefinition.xml');
  const doui = await readXmlFile(folder, 'douidefinition.xml');
  const { id = folderId, name = id } = definition?.first('service')?.attributes ?? {};
  const sources = doui?.all('service/sources/source').map((source) => readSource(source)) ?? [];
  const interfaces = (definition?.all('interfaces/interface') ?? []).map((element) => {
    const ownId = requiredAttribute(element, 'id');
    const declared = doui?.all('interfaces/interface').find(({ attributes }) => attributes.id === ownId);
    return readInterface(`${id}.${ownId}`, element, declared, sources);
  });
  return { id, name, sources, interfaces, strings: await readStrings(folder) };
}

function readInterface(
  id: string,
  element: XmlElement,
  doui: XmlElement | undefined,
  sources: SourceDefinition[],
): InterfaceDefinition {
  const type = oneOf(element, 'interface type', element.attributes.type ?? 'lum_doui', [...KIND_BY_TYPE.keys()]);
  const override = doui?.first('sources/source');
  const base = sources.find((source) => source.id === override?.attributes.id);
  return {
    id,
    name: element.attributes.name ?? id,
    kind: KIND_BY_TYPE.get(type) ?? 'other',
    source: override ? readSource(override, base) : sources[0],
    controls: doui?.first('controls')?.elements.map(readControl) ?? [],
  };
}

function readControl(element: XmlElement): ControlDefinition {
  const type = element.name === 'control' ? requiredAttribute(element, 'type') : element.name;
  return { type, id: element.attributes.id ?? type };
}
