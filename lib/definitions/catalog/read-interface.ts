import { didYouMean, type Permission } from '@/lib/base/platform';
import type { XmlElement } from '@/lib/base/xml';
import type { FolderReader } from './folder-reader';
import { withListTools } from './admin-list-tools';
import { readActions } from './read-actions';
import { defaultControls, readControls } from './read-controls';
import { readSource } from './read-source';
import { isTrue } from './report';
import type { InterfaceDefinition, InterfaceKind, SourceDefinition, StyleDefinition } from './types';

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
  const given = element.attributes.type ?? 'lum_doui';
  const type = reader.oneOf(
    element,
    'interface type',
    given,
    [...KIND_BY_TYPE.keys()],
    'It has only the controls that it declares.',
  );
  const flag = (name: string, fallback?: boolean): boolean => isTrue(element.first(name)?.text, fallback);
  let kind = KIND_BY_TYPE.get(type ?? '') ?? 'other';
  if (kind === 'other' && flag('isDetails')) kind = 'details';
  if (kind === 'other' && flag('isList')) kind = 'list';

  const overrides = doui?.all('sources/source') ?? [];
  const serviceIds = serviceSources.map(({ id }) => id);
  const own = overrides.map((override) => {
    const standsAlone =
      override.attributes.type ??
      override.attributes.scriptPath ??
      override.attributes.className ??
      override.first('table') ??
      override.first('dataProviderScriptPath') ??
      override.first('dataProviderClassName');
    const id = standsAlone
      ? override.attributes.id
      : reader.oneOf(override, 'source', override.attributes.id ?? '', serviceIds);
    return {
      ...readSource(
        reader,
        override,
        serviceSources.find((source) => source.id === id),
      ),
      ...(id && { id }),
    };
  });
  const sources = own.length > 0 ? own : serviceSources.slice(0, 1);
  const sourceIds = [...new Set([...sources.map(({ id }) => id), ...serviceIds])];
  const declared = doui?.first('controls');
  // A permission that Portico lacks must close the interface, not open it.
  const permissions = element.all('permissions/permission').map((permission) => {
    const known = PERMISSIONS.find((name) => name === permission.attributes.id?.toUpperCase());
    if (!known)
      reader.warn(
        permission,
        `The permission "${permission.attributes.id}" is not known, so only managers get this interface.${didYouMean(permission.attributes.id ?? '', PERMISSIONS)}`,
      );
    return known ?? 'MANAGE_SERVICE_INSTANCE';
  });
  const permission = PERMISSIONS.findLast((name) => permissions.includes(name));
  const renderAs = element.first('renderAs');
  return withListTools({
    id: `${serviceId}.${ownId}`,
    ownId,
    name: element.first('title')?.text || (element.attributes.name ?? ownId),
    type: type ?? given,
    kind,
    isAdministration: flag('isAdministration', /administration/i.test(given)),
    permission: permission === 'VIEW_SERVICE_INSTANCE' ? 'VIEW' : permission,
    isClientSide:
      !!renderAs &&
      reader.oneOf(renderAs, 'renderAs', renderAs.text, ['inline', 'clientSideScript']) === 'clientSideScript',
    isRestEnabled: flag(
      'isRestEnabled',
      element.name === 'restInterface' || ['list', 'quickList', 'details'].includes(kind),
    ),
    inContextEditSupported: flag('inContextEditSupported', true),
    sources,
    controls: declared?.elements.length ? readControls(reader, declared, sourceIds) : defaultControls(kind),
    actions: readActions(reader, doui, kind, sourceIds),
    styles: readStyles(reader, element, ownId),
  });
}

export function permissionOf({ permission, isAdministration }: InterfaceDefinition): Permission {
  return permission ?? (isAdministration ? 'EDIT_SERVICE_INSTANCE_CONTENT' : 'VIEW');
}

function readStyles(reader: FolderReader, element: XmlElement, ownId: string): StyleDefinition[] {
  const declared = element.all('styles/style');
  if (declared.length === 0) {
    const candidates = ['style', 'styles'].flatMap((folder) =>
      ['xsl', 'js'].map((extension) => `${folder}/${ownId}.${extension}`),
    );
    const path = candidates.map((candidate) => reader.findFile(candidate)).find(Boolean);
    return path ? [{ id: 'default', name: ownId, path }, DEFAULT_VIEWS] : [DEFAULT_VIEWS];
  }
  const styles = declared.map((style) => {
    const id = reader.required(style, 'id');
    const given = style.attributes.path ?? '';
    const path = /\.(xslt?|js)$/i.test(given) ? reader.findFile(given) : undefined;
    if (!path && given && !given.endsWith('DouiControls.xsl')) {
      const reason = /\.(xslt?|js)$/i.test(given) ? 'is not in this folder' : 'is neither XSL nor JavaScript';
      reader.warn(
        style,
        `The style ${given} ${reason}, so the default views take its place.${didYouMean(given, [...reader.files.keys()])}`,
      );
    }
    return { id, name: style.attributes.name ?? id, path };
  });
  const chosen = styles[declared.findIndex(({ attributes }) => isTrue(attributes.isDefault))] ?? DEFAULT_VIEWS;
  return [...new Set([chosen, ...styles, DEFAULT_VIEWS])];
}
