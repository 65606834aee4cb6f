import { posix } from 'node:path';
import { decodeSource, type Snapshot } from '@/lib/base/files';
import { englishOnly, joined, type Message, message } from '@/lib/base/language';
import { firstProblem, isPorticoError, mapYielding, PorticoError, safeParse } from '@/lib/base/platform';
import { parseXml, type XmlElement } from '@/lib/base/xml';
import { ROOT_CHANNEL_ID } from '@/lib/model/structure';
import type { Bundle, Style } from '../bundle/bundle';
import { compareTexts, type Element, elementSchema } from '../bundle/elements';
import { readBlueprintFiles } from './blueprint-files';
import { impliedWebsite } from './implied-website';
import { readLocalPrefix, readUsers } from './read-local-users';
import {
  exactText,
  flagAt,
  idAt,
  placeIn,
  type Reading,
  readNode,
  readNodeBasics,
  readPrincipal,
  textAt,
} from './read-parts';
import { placementReader } from './read-placements';
import { unreadElements } from './unread-parts';
import { GLOBAL_FOLDER } from './write-structure';

/** Of all files together, which are in memory at once. */
const MAX_XML_ELEMENTS = 5_000_000;
const SHOWN_PROBLEMS = 20;

export const isNodeFile = (path: string): boolean => /(^|\/)(ch|pg|si)_[^/]*\.xml$/i.test(path) && !isGlobal(path);
export const isGlobal = (path: string): boolean => `/${path}`.includes(`/${GLOBAL_FOLDER}/`);

export const isRecordFile = (path: string): boolean =>
  new RegExp(`${GLOBAL_FOLDER}/(style|project|goal)/.*\\.xml$`).test(path);

function readChannel(reading: Reading, root: XmlElement, parentId: string | null): object[] {
  const channelId = textAt(root, 'id')?.toUpperCase() ?? '';
  const channel = {
    kind: 'channel',
    ...readNode(reading, root),
    parentId: parentId ?? textAt(root, 'parent-id'),
    theme: textAt(root, 'themes/theme'),
    defaultTemplateId: textAt(root, 'default-page-template-id'),
    localPrefix: readLocalPrefix(reading, root),
  };
  const groups = root.all('groups/group').map((group) => {
    const id = textAt(group, 'id');
    reading.principals.set(id?.toUpperCase() ?? '', { type: 'local' });
    return {
      kind: 'group',
      id,
      channelId,
      name: textAt(group, 'name') ?? group.attributes.alias,
      externalNames: group.all('external-name').map(exactText),
      members: group.all('members/member').map((member) => ({ principalId: readPrincipal(reading, member) })),
    };
  });
  const parts = [channel, ...groups, ...readUsers(root, channelId)];
  const locales = root.all('locale/supported-locales/locale').map(({ text }) => text);
  const website = root.first('website');
  if (website) return [...parts, readWebsite(root, website, channelId, locales)];
  const isTop = channelId !== ROOT_CHANNEL_ID && (!parentId || parentId.toUpperCase() === ROOT_CHANNEL_ID);
  if (!isTop || locales.length === 0) return parts;
  return [...parts, impliedWebsite({ id: channelId, name: textAt(root, 'name') ?? '' }, locales)];
}

function readWebsite(root: XmlElement, website: XmlElement, channelId: string, locales: string[]): object {
  return {
    kind: 'website',
    rootChannelId: channelId,
    locales,
    name: textAt(website, 'name'),
    id: textAt(website, 'id'),
    hosts: root.all('website/host').map(({ text }) => text),
    isDefault: flagAt(website, 'default'),
    timeZone: textAt(root, 'website/time-zone') ?? 'UTC',
    redirects: root.all('website/redirect').map(({ attributes }) => attributes),
    pageLinks: root.all('website/page-link').map((link) => ({
      ...link.attributes,
      pageId: textAt(link, 'page-id'),
      channelId: textAt(link, 'channel-id'),
      status: Number(textAt(link, 'status')) || null,
      priority: Number(textAt(link, 'priority')),
      rules: Object.fromEntries(
        link.all('rule').map((rule) => [rule.attributes.by ?? '', rule.all('value').map(exactText)]),
      ),
    })),
  };
}

function readInstance(reading: Reading, root: XmlElement): object {
  const workflowRoles = root.all('workflow-permissions/workflow-permission').flatMap((grant) =>
    grant.all('role').flatMap(({ text: role, attributes: { type = 'allow', permission } }) => {
      if (type !== 'allow') {
        reading.notes.push(message('import_role_denied', { file: root.file, role }));
        return [];
      }
      const impliedPermission =
        role === 'author' ? 'EDIT_SERVICE_INSTANCE_CONTENT' : 'PUBLISH_SERVICE_INSTANCE_CONTENT';
      return { role, principalId: readPrincipal(reading, grant), permission: permission ?? impliedPermission };
    }),
  );
  return {
    kind: 'serviceInstance',
    ...readNodeBasics(reading, root),
    workflowRoles,
    branchGrants: root.all('branch-permissions/branch-permission').map((grant) => ({
      contentId: textAt(grant, 'content-id'),
      principalId: readPrincipal(reading, grant),
      permission: textAt(grant, 'allow'),
    })),
    serviceId: textAt(root, 'service-id'),
    workflowId: textAt(root, 'workflow'),
    restName: flagAt(root, 'rest-enabled') ? textAt(root, 'rest-short-name') : null,
  };
}

function readStyles(files: Snapshot, records: XmlElement[]): Style[] {
  const styles = new Map<string, Style>();
  for (const [name, bytes] of files) {
    const [, folderId, path] = new RegExp(`(?:^|/)${GLOBAL_FOLDER}/file/([^/]+)/(.+)`).exec(name) ?? [];
    if (folderId && path) styles.set(`${folderId}/${path}`, { folderId, path, text: decodeSource(bytes) });
  }
  const recorded = records.map((root): Style => {
    const id = textAt(root, 'id') ?? '';
    const interfaceId = textAt(root, 'interface-id') ?? '';
    const path = textAt(root, 'file-path') ?? '';
    const folderId = interfaceId.replace(/\.[^.]*$/, '');
    return {
      folderId,
      path,
      ...styles.get(`${folderId}/${path}`),
      record: { id, interfaceId, name: textAt(root, 'name') ?? id },
    };
  });
  for (const { folderId, path } of recorded) styles.delete(`${folderId}/${path}`);
  return [...recorded, ...styles.values()];
}

const invalidFile = (file: string, problem: string): PorticoError =>
  new PorticoError(400, englishOnly('invalid_definition', `${file}: ${problem}`));

function readProject(root: XmlElement): object {
  return { kind: 'project', id: textAt(root, 'id'), name: textAt(root, 'name'), channelId: textAt(root, 'channel-id') };
}

function readGoal(root: XmlElement): object {
  return { ...readProject(root), kind: 'goal', type: textAt(root, 'type'), targetId: textAt(root, 'target-id') };
}

function readPage(reading: Reading, root: XmlElement, channelId: string, isTemplate: boolean): object {
  return {
    kind: 'page',
    ...readNode(reading, root),
    channelId,
    isTemplate,
    isPublished: isTemplate || !flagAt(root, 'unpublished'),
    templateId: textAt(root, 'parent-template-id'),
    layoutFile: textAt(root, 'layout-file'),
  };
}

/** @param filesById the file of each id so far. The element's ids are added to it. */
function parseElement(raw: object, file: string, filesById: Map<string, string>): Element {
  const { data, error } = safeParse(elementSchema, raw);
  if (error) throw new PorticoError(400, message('damaged_entry', { place: file, problem: firstProblem(error) }));
  const interfaces = data.kind === 'page' ? data.interfaces : [];
  interfaces.sort((a, b) => a.position - b.position || compareTexts(a.id, b.id));
  for (const { id } of [data, ...interfaces]) {
    if (filesById.has(id)) throw invalidFile(file, `${filesById.get(id)} has the id ${id} too.`);
    filesById.set(id, file);
  }
  return data;
}

/** Portico writes websites, and a position for each interface instance. */
function isFromLumisXp(roots: XmlElement[]): boolean {
  const placed = roots.flatMap((root) => root.all('interface-instances/interface-instance'));
  if (placed.some((each) => !each.first('position') || each.first('parent-interface-instance-id'))) return true;
  return placed.length === 0 && !roots.some((root) => root.first('website'));
}

function placesIn(roots: XmlElement[]): Map<string, string> {
  const parts = roots.flatMap((root) => [
    root,
    ...root.all('groups/group'),
    ...root.all('interface-instances/interface-instance'),
  ]);
  return new Map(parts.map((part) => [idAt(part, 'id'), placeIn(part)]));
}

/** Names every file that is wrong, and not only the first. */
export async function readStructure(files: Snapshot): Promise<Omit<Bundle, 'format' | 'itemCount' | 'items'>> {
  const reading: Reading = { principals: new Map(), notes: [], maskedIds: new Set() };
  const problems: Message[] = [];
  function attempt<T>(work: () => T[]): T[] {
    try {
      return work();
    } catch (error) {
      if (!isPorticoError(error)) throw error;
      problems.push(error.reason);
      return [];
    }
  }
  const xmlFiles = [...files].filter(([path]) => isNodeFile(path) || isRecordFile(path));
  let elementCount = 0;
  const parsed = await mapYielding(xmlFiles, ([path, bytes]) => {
    const [root] = attempt(() => [parseXml(bytes, path)]);
    elementCount += root?.descendantsAndSelf().length ?? 0;
    if (elementCount > MAX_XML_ELEMENTS) {
      throw new PorticoError(413, message('structure_too_large', { max: MAX_XML_ELEMENTS }));
    }
    return root;
  });
  const roots = parsed.filter((root) => root !== undefined);
  const rootsNamed = (name: string): XmlElement[] => roots.filter((root) => root.name === name);
  const channelIds = new Map(rootsNamed('channel').map((root) => [posix.dirname(root.file), textAt(root, 'id')]));
  const placementsOf = placementReader(reading, rootsNamed('page'));
  const templateIds = new Set(rootsNamed('page').map((root) => idAt(root, 'parent-template-id')));

  function read(root: XmlElement): object[] {
    const folder = posix.dirname(root.file);
    const channelId = channelIds.get(folder);
    if (root.name === 'interface-style') return [];
    if (root.name === 'project') return [readProject(root)];
    if (root.name === 'goal') return [readGoal(root)];
    if (root.name === 'channel') {
      const parentId = folder === '.' ? null : channelIds.get(posix.dirname(folder));
      return readChannel(reading, root, parentId ?? null);
    }
    if (!channelId) throw invalidFile(root.file, 'Its folder has no channel file.');
    if (root.name === 'service-instance') return [{ ...readInstance(reading, root), channelId }];
    if (root.name === 'page') {
      const isTemplate = flagAt(root, 'template') || templateIds.has(idAt(root, 'id'));
      return [{ ...readPage(reading, root, channelId, isTemplate), interfaces: placementsOf(root) }];
    }
    throw invalidFile(root.file, `<${root.name}> is not part of a structure.`);
  }

  const filesById = new Map<string, string>();
  const elementsByFile = await mapYielding(roots, (root) =>
    attempt(() => read(root).map((raw) => parseElement(raw, root.file, filesById))),
  );
  const elements = elementsByFile.flat();
  if (problems.length > 0) {
    throw new PorticoError(
      400,
      message('nothing_imported', { problems: joined(problems.slice(0, SHOWN_PROBLEMS), '\n') }),
    );
  }
  if (channelIds.size === 0) throw new PorticoError(400, message('structure_has_no_channel'));
  const omitted = rootsNamed('channel').map(
    (root) => [textAt(root, 'id') ?? '', root.all('omitted/id').map(({ text }) => text)] as const,
  );
  return {
    ...reading,
    notes: [...unreadElements(roots), ...reading.notes],
    elements,
    styles: readStyles(files, rootsNamed('interface-style')),
    blueprints: readBlueprintFiles(files),
    omitted: new Map(omitted),
    places: placesIn(roots),
    isFromLumisXp: isFromLumisXp(roots),
  };
}
