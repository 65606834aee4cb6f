import { didYouMean, type Permission } from '@/lib/base/platform';
import type { XmlElement } from '@/lib/base/xml';
import { withListTools } from './admin-list-tools';
import type { FolderReader } from './folder-reader';
import { readActions } from './read-actions';
import { defaultControls, readControls } from './read-controls';
import { DEFAULT_SOURCE_ID, findSourceId, readSource } from './read-source';
import { isTrue } from './report';
import type { InterfaceDefinition, InterfaceKind, SourceDefinition, StyleDefinition } from './types';
import { STYLE_EXTENSION } from './vocabulary';

const DEFAULT_VIEWS: StyleDefinition = { id: 'lum_default', name: 'STR_DEFAULT' };

const KIND_BY_SUFFIX: Record<string, InterfaceKind> = {
  '': 'other',
  List: 'list',
  QuickList: 'quickList',
  Details: 'details',
  AdministrationList: 'adminList',
  AdministrationPropertyPage: 'other',
  AdministrationAddPropertyPage: 'add',
  AdministrationEmbeddedAddPropertyPage: 'add',
  AdministrationEditPropertyPage: 'edit',
  AdministrationEmbeddedEditPropertyPage: 'edit',
};

const KIND_BY_TYPE = new Map<string, InterfaceKind>([
  ['lum_styled', 'other'],
  ['lum_serviceInterface', 'other'],
  ...['lum_doui', 'lum_content'].flatMap((prefix) =>
    Object.entries(KIND_BY_SUFFIX).map(([suffix, kind]) => [prefix + suffix, kind] as const),
  ),
]);

const PERMISSIONS = [
  'VIEW_SERVICE_INSTANCE',
  'EDIT_SERVICE_INSTANCE_CONTENT',
  'PUBLISH_SERVICE_INSTANCE_CONTENT',
  'MANAGE_SERVICE_INSTANCE',
  'MANAGE_SERVICE_INSTANCE_SECURITY',
] as const;

/** `element` is the interface in servicedefinition.xml, and `doui` the same one in douidefinition.xml. */
export function readInterface(
  reader: FolderReader,
  serviceId: string,
  element: XmlElement,
  doui: XmlElement | undefined,
  serviceSources: SourceDefinition[],
): InterfaceDefinition {
  const ownId = reader.required(element, 'id');
  const typeName = element.attributes.type ?? 'lum_doui';
  const types = [...KIND_BY_TYPE.keys()];
  const type = reader.oneOf(element, 'interface type', typeName, types, 'It has only the controls that it declares.');
  const flag = (name: string, fallback?: boolean): boolean => isTrue(element.first(name)?.text, fallback);
  let kind = KIND_BY_TYPE.get(type ?? '') ?? 'other';
  if (kind === 'other' && flag('isDetails')) kind = 'details';
  if (kind === 'other' && flag('isList')) kind = 'list';

  const sourceElements = doui?.all('sources/source') ?? [];
  const ownSources = sourceElements.map((source) => readInterfaceSource(reader, source, serviceSources));
  const sources = ownSources.length > 0 ? ownSources : serviceSources.slice(0, 1);
  const sourceIds = [...new Set([...sources, ...serviceSources].map(({ id }) => id))];

  const controls = doui?.first('controls');
  const isRestByDefault = element.name === 'restInterface' || ['list', 'quickList', 'details'].includes(kind);
  return withListTools({
    id: `${serviceId}.${ownId}`,
    ownId,
    name: element.first('title')?.text || (element.attributes.name ?? ownId),
    type: type ?? typeName,
    kind,
    isAdministration: flag('isAdministration', /administration/i.test(typeName)),
    isRuntimeOnly: flag('isRuntimeOnly', false),
    permission: readPermission(reader, element),
    isClientSide: readIsClientSide(reader, element),
    isRestEnabled: flag('isRestEnabled', isRestByDefault),
    inContextEditSupported: flag('inContextEditSupported', true),
    sources,
    controls: controls?.elements.length ? readControls(reader, controls, sourceIds) : defaultControls(kind),
    actions: readActions(reader, doui, kind, sourceIds),
    styles: readStyles(reader, element, ownId),
  });
}

/** A source that says where its rows come from may be new. Any other must name one of the service's, which it overrides. */
function readInterfaceSource(
  reader: FolderReader,
  element: XmlElement,
  serviceSources: SourceDefinition[],
): SourceDefinition {
  const { attributes } = element;
  const namesOrigin =
    attributes.type ??
    attributes.scriptPath ??
    attributes.className ??
    element.first('table') ??
    element.first('dataProviderScriptPath') ??
    element.first('dataProviderClassName');
  const serviceSourceIds = serviceSources.map((source) => source.id);
  const { id: written = DEFAULT_SOURCE_ID } = attributes;
  const id = namesOrigin
    ? written
    : findSourceId(reader, element, written, serviceSourceIds, 'It is read as a table of its own.');
  const base = serviceSources.find((source) => source.id === id);
  const source = readSource(reader, element, base);
  return id ? { ...source, id } : source;
}

/** The strictest of those that the interface names. */
function readPermission(reader: FolderReader, element: XmlElement): Permission | undefined {
  const declared = element.all('permissions/permission').map((child) => {
    const { id } = child.attributes;
    const permission = PERMISSIONS.find((name) => name === id?.toUpperCase());
    if (permission) return permission;
    // A permission that Portico lacks must close the interface, not open it.
    const advice = didYouMean(id ?? '', PERMISSIONS);
    reader.warn(child, `The permission "${id}" is not known, so only managers get this interface.${advice}`);
    return 'MANAGE_SERVICE_INSTANCE';
  });
  const strictest = PERMISSIONS.findLast((name) => declared.includes(name));
  return strictest === 'VIEW_SERVICE_INSTANCE' ? 'VIEW' : strictest;
}

function readIsClientSide(reader: FolderReader, element: XmlElement): boolean {
  const renderAs = element.first('renderAs');
  if (!renderAs) return false;
  const way = reader.oneOf(renderAs, 'renderAs', renderAs.text, ['inline', 'clientSideScript'], 'It is inline.');
  return way === 'clientSideScript';
}

export function permissionOf({ permission, isAdministration }: InterfaceDefinition): Permission {
  return permission ?? (isAdministration ? 'EDIT_SERVICE_INSTANCE_CONTENT' : 'VIEW');
}

function readStyles(reader: FolderReader, element: XmlElement, ownId: string): StyleDefinition[] {
  const declared = element.all('styles/style');
  if (declared.length === 0) {
    const candidates = ['style', 'styles'].flatMap((folder) =>
      ['xsl', 'js', 'tsx', 'jsx'].map((extension) => `${folder}/${ownId}.${extension}`),
    );
    const found = candidates.find((candidate) => reader.findFile(candidate));
    const path = found && reader.findStyle(found);
    return path ? [{ id: 'default', name: ownId, path }, DEFAULT_VIEWS] : [DEFAULT_VIEWS];
  }
  const styles = declared.map((style) => readStyle(reader, style));
  const defaultIndex = declared.findIndex(({ attributes }) => isTrue(attributes.isDefault));
  const defaultStyle = styles[defaultIndex] ?? DEFAULT_VIEWS;
  return [...new Set([defaultStyle, ...styles, DEFAULT_VIEWS])];
}

function readStyle(reader: FolderReader, element: XmlElement): StyleDefinition {
  const id = reader.required(element, 'id');
  const namedPath = element.attributes.path ?? '';
  const isStyle = STYLE_EXTENSION.test(namedPath);
  const path = isStyle ? reader.findStyle(namedPath) : undefined;
  const meansDefaultViews = namedPath === '' || namedPath.endsWith('DouiControls.xsl');
  if (!path && !meansDefaultViews) {
    const reason = isStyle ? 'is not in this folder' : 'is neither XSL nor JavaScript nor TSX';
    const advice = didYouMean(namedPath, [...reader.files.keys()]);
    reader.warn(element, `The style ${namedPath} ${reason}, so the default views take its place.${advice}`);
  }
  return { id, name: element.attributes.name ?? id, path };
}
