import type { XmlElement } from '@/lib/base/xml';
import type * as Extension from '@/lib/definitions/extensions';
import type { FolderReader } from './folder-reader';
import { findSourceId } from './read-source';
import type { ActionDefinition, InterfaceKind } from './types';
import { ACTION_TYPES } from './vocabulary';

const DEFAULT_ACTIONS: Partial<Record<InterfaceKind, ActionDefinition>> = {
  add: { id: 'commit', type: 'tableAddData' },
  edit: { id: 'commit', type: 'tableUpdateData' },
  adminList: { id: 'delete', type: 'tableDeleteData' },
};

const REFUSED = 'A form that uses it is refused.';

const RESPONSE_TYPES = [
  'message',
  'hyperLink',
  'closeWindow',
  'refreshParent',
  'standardCommit',
  'standardPopup',
  'standardEmbedded',
].map((name) => `doui_${name}`);

/** The declared actions, and the one that the interface's type supplies unless they replace it. */
export function readActions(
  reader: FolderReader,
  doui: XmlElement | undefined,
  kind: InterfaceKind,
  sourceIds: string[],
): ActionDefinition[] {
  const supplied = DEFAULT_ACTIONS[kind];
  const controls = doui?.first('controls')?.descendantsAndSelf() ?? [];
  const controlIds = controls.flatMap(({ attributes }) => attributes.id ?? []);
  const elements = doui?.all('processActions/processAction') ?? [];
  const declared = elements.map((element) => readAction(reader, element, { supplied, sourceIds, controlIds }));
  if (!supplied || declared.some(({ id }) => id === supplied.id)) return declared;
  return [...declared, supplied];
}

function readAction(
  reader: FolderReader,
  element: XmlElement,
  { supplied, sourceIds, controlIds }: { supplied?: ActionDefinition; sourceIds: string[]; controlIds: string[] },
): ActionDefinition {
  const { id = 'commit', className, scriptPath } = element.attributes;
  const typeName = element.attributes.type ?? typeOfActionType(reader, element);
  const extension = reader.extension<Extension.ProcessAction>(element, ['run']);
  const declaredType = typeName ? readActionType(reader, element, typeName) : undefined;
  const impliedType = !extension && id === supplied?.id ? supplied.type : 'generic';
  const lacksExtension = (className ?? scriptPath) && !extension;
  const hasUnknownType = typeName && !declaredType;

  const responses = element.all('response');
  for (const response of responses) {
    const responseType = response.attributes.type ?? 'doui_message';
    reader.oneOf(response, 'response type', responseType, RESPONSE_TYPES, 'It is ignored.');
  }
  const fromResponses = (name: string): string | undefined =>
    responses.map((response) => response.attributes[name] ?? response.first(name)?.text).find(Boolean);

  const source = element.first('sourceId');
  const upload = element.first('multiFileUploadControlId');
  const sourceId = source && findSourceId(reader, source, source.text, sourceIds, REFUSED);
  const uploadControlId = upload && reader.oneOf(upload, 'control', upload.text, controlIds, REFUSED);
  const lacksPart = (source && !sourceId) || (upload && !uploadControlId);
  return {
    id,
    // Skipping a step that cannot run would save half of what the form promises.
    type: lacksExtension || hasUnknownType || lacksPart ? 'unsupported' : (declaredType ?? impliedType),
    sourceId,
    uploadControlId,
    extension,
    writesTo: element.attributes.writesTo?.split(/[\s,]+/).filter(Boolean),
    maxPerAddress: readLimit(reader, element, 'maxPerAddress'),
    maxWithoutProof: readLimit(reader, element, 'maxWithoutProof'),
    message: fromResponses('message'),
    href: fromResponses('href') ?? fromResponses('url'),
    interfaceId: fromResponses('interfaceId'),
  };
}

function readLimit(reader: FolderReader, element: XmlElement, name: string): number | undefined {
  const text = element.attributes[name];
  if (text === undefined) return undefined;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  return reader.note(element, `${name}="${text}" is no whole number above 0. It is ignored.`);
}

/** Without a `type`, an `actionType` that names one stands for it. */
function typeOfActionType(reader: FolderReader, element: XmlElement): string | undefined {
  const { actionType } = element.attributes;
  if (!actionType) return undefined;
  if (/^(generic$|(content)?table)/i.test(actionType)) return actionType;
  return reader.note(
    element,
    `actionType="${actionType}" has no effect. The attribute "type" says what an action does.`,
  );
}

/** `contentTableAddData` and its like are read as `tableAddData`. */
function readActionType(reader: FolderReader, element: XmlElement, name: string): ActionDefinition['type'] | undefined {
  const unprefixed = name.replace(/^contentT/i, 't');
  return reader.oneOf(element, 'process action type', unprefixed, ACTION_TYPES, REFUSED);
}
