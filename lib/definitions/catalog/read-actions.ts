import type * as Extension from '@/lib/definitions/extensions';
import type { XmlElement } from '@/lib/base/xml';
import type { FolderReader } from './folder-reader';
import type { ActionDefinition, InterfaceKind } from './types';
import { ACTION_TYPES } from './vocabulary';

const DEFAULT_ACTIONS: Partial<Record<InterfaceKind, ActionDefinition>> = {
  add: { id: 'commit', type: 'tableAddData' },
  edit: { id: 'commit', type: 'tableUpdateData' },
  adminList: { id: 'delete', type: 'tableDeleteData' },
};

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
  const declared = (doui?.all('processActions/processAction') ?? []).map((element): ActionDefinition => {
    const { id = 'commit', type: given, className, scriptPath } = element.attributes;
    const extension = reader.extension<Extension.ProcessAction>(element, ['run']);
    const named =
      given &&
      reader.oneOf(
        element,
        'process action type',
        given.replace(/^contentT/i, 't'),
        ACTION_TYPES,
        'A form that uses it is refused.',
      );
    // Skipping a step that cannot run would save half of what the form promises.
    const cannotRun = ((className ?? scriptPath) && !extension) || (given && !named);
    const implied = !extension && id === supplied?.id ? supplied.type : 'generic';
    const source = element.first('sourceId');
    const upload = element.first('multiFileUploadControlId');
    const controlIds = doui
      ?.first('controls')
      ?.descendantsAndSelf()
      .flatMap(({ attributes }) => attributes.id ?? []);
    const responses = element.all('response');
    for (const response of responses)
      reader.oneOf(
        response,
        'response type',
        response.attributes.type ?? 'doui_message',
        RESPONSE_TYPES,
        'It is ignored.',
      );
    const fromResponses = (name: string): string | undefined =>
      responses.map((response) => response.attributes[name] ?? response.first(name)?.text).find(Boolean);
    return {
      id,
      type: cannotRun ? 'unsupported' : named || implied,
      sourceId: source && reader.oneOf(source, 'source', source.text, sourceIds),
      uploadControlId: upload && reader.oneOf(upload, 'control', upload.text, controlIds ?? []),
      extension,
      message: fromResponses('message'),
      href: fromResponses('href') ?? fromResponses('url'),
      interfaceId: fromResponses('interfaceId'),
    };
  });
  return supplied && !declared.some(({ id }) => id === supplied.id) ? [...declared, supplied] : declared;
}
