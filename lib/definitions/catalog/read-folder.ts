import { createHash } from 'node:crypto';
import { decodeSource, type FileTree, type Snapshot, takeSnapshot } from '@/lib/base/files';
import { didYouMean } from '@/lib/base/platform';
import { ROOT_GLOBAL } from '@/lib/base/routing';
import type { XmlElement } from '@/lib/base/xml';
import type * as Extension from '@/lib/definitions/extensions';
import { HOLDER_ATTRIBUTE, layoutProblem } from '@/lib/definitions/layouts';
import type { LoadedViews } from '@/lib/definitions/views';
import { FolderReader } from './folder-reader';
import { findLayoutViews, sampleLayouts } from './layout-views';
import { readAnswers } from './read-answers';
import { readBlocks, readPatterns } from './read-blocks';
import { readDocument } from './read-document';
import { readEvents } from './read-events';
import { readInterface } from './read-interface';
import { readJobs } from './read-jobs';
import { readOfferedStyles } from './read-offered-styles';
import { filtersIn } from './read-query';
import { checkRelations } from './read-relations';
import { readPresets, readSettingGroups } from './read-settings';
import { readSource } from './read-source';
import { isTrue, type Report } from './report';
import { readStrings } from './strings';
import { readStyleSheet, servedCss } from './theme-css';
import type { InterfaceDefinition, ServiceDefinition, SideBarPlace, SourceDefinition, ThemeDefinition } from './types';
import { noteUnusedTemplates } from './unused-templates';
import { isThemeStyle, SEARCH_PARAMETERS, SIDE_BAR_PLACES } from './vocabulary';

export interface Reading<Definition> {
  /** Absent if the report has an error. */
  definition?: Definition;
  report: Report;
}

export function versionOf(files: Snapshot, views?: LoadedViews): string {
  const hash = createHash('sha256');
  for (const [path, bytes] of files) hash.update(path).update(bytes);
  if (views) hash.update(views.version);
  return hash.digest('hex').slice(0, 10);
}

const PARAMETER_USE = /\bparam(?:Values)?(?:\.(\w+)|\[['"]([\w.-]+)['"]\])/g;

/** The request parameters that `${param.name}` reads in these texts. */
export function parametersIn(texts: string[]): string[] {
  const matches = texts.flatMap((text) => [...text.matchAll(PARAMETER_USE)]);
  return matches.map(([, dotted, quoted]) => dotted ?? quoted ?? '');
}

function parametersOfViews(views?: LoadedViews): string[] {
  return [...(views?.byPath.values() ?? [])].flatMap(({ parameters }) => parameters);
}

export async function readService(folder: FileTree, folderId: string): Promise<Reading<ServiceDefinition>> {
  const allPaths = await folder.list();
  const paths = allPaths.filter(
    (path) => /\.(xml|xslt?|m?[jt]s|[jt]sx|json)$/i.test(path) && !path.startsWith('componentfiles/'),
  );
  return readServiceFiles(await takeSnapshot(folder, paths), folder.base, folderId);
}

/** @param base the folder on the disk, from which its extensions are loaded */
export async function readServiceFiles(
  files: Snapshot,
  base: string,
  folderId: string,
): Promise<Reading<ServiceDefinition>> {
  const report = new FolderReader(files);
  const root = readDocument(files, 'servicedefinition.xml', 'serviceDefinition', report);
  const doui = readDocument(files, 'douidefinition.xml', 'douiDefinition', report);
  const monitor = readDocument(files, 'monitordefinition.xml', 'monitorDefinition', report);
  const events = readEvents(monitor, report);
  const blocks = readDocument(files, 'blockdefinition.xml', 'blockDefinition', report);
  const strings = readStrings(files, report);
  if (report.errors.length > 0) return { report };
  if (!root) {
    const advice = didYouMean('servicedefinition.xml', [...files.keys()]);
    report.error({ file: 'servicedefinition.xml', line: 1 }, `There is no such file.${advice}`);
    return { report };
  }
  const service = root.first('service');
  if (!service) {
    report.error(root, '<serviceDefinition> needs a <service>.');
    return { report };
  }
  await report.loadModules(base, [root, doui, blocks]);

  const { id = folderId, name = id, type = 'lum_service' } = service.attributes;
  if (!/^[\w-]+(\.[\w-]+)*$/.test(id)) {
    report.error(service, `The id "${id}" must be words joined by dots, such as org.example.courses.`);
  }
  report.oneOf(service, 'service type', type, ['lum_content', 'lum_doui', 'lum_service'], 'It runs as lum_doui.');

  const sourceElements = doui?.all('service/sources/source') ?? [];
  const sources = sourceElements.map((element) => readSource(report, element));
  for (const [index, source] of sources.entries()) {
    checkRelations(report, sourceElements[index] ?? root, source, sources);
  }

  const interfaces = readInterfaces(report, id, root, doui, sources);
  const restInterfaces = (doui?.all('restInterfaces/restInterface') ?? []).map((element) =>
    readInterface(report, id, element, element, sources),
  );
  noteUnusedTemplates(files, report);
  const resolver = service.first('urlResolver');
  const urlResolver = resolver && report.extension<Extension.UrlResolver>(resolver, ['resolveFriendlyPath']);

  const { sideBar = defaultPlace(sources, interfaces), icon } = service.attributes;
  const blockTypes = readBlocks(report, blocks);
  const views = await report.loadViews(base);
  const parameters = [...parametersOfService(interfaces, files), ...parametersOfViews(views)];
  const definition = {
    id,
    name,
    sideBar: report.oneOf(service, 'place in the side bar', sideBar, SIDE_BAR_PLACES) ?? 'content',
    icon,
    version: versionOf(files, views),
    strings,
    parameters,
    sources,
    interfaces,
    restInterfaces,
    events,
    blocks: blockTypes,
    patterns: readPatterns(report, blocks),
    urlResolver,
    jobs: readJobs(report, [service, doui?.first('service')]),
    answers: readAnswers(report, doui?.first('service')?.first('answers'), sources),
    isAdministratorsOnly: isTrue(service.attributes.administratorsOnly),
    isManagersOnly: isTrue(service.attributes.managersOnly),
    workflowId: service.first('workflow')?.attributes.id,
    files,
    views,
  };
  return { report, definition: report.errors.length === 0 ? definition : undefined };
}

/** A service whose rows only visitors add is a form. */
function defaultPlace(sources: SourceDefinition[], interfaces: InterfaceDefinition[]): SideBarPlace {
  if (sources[0]?.isPageTree) return 'pages';
  const adding = interfaces.filter(({ actions }) => actions.some(({ type }) => type === 'tableAddData'));
  return adding.length > 0 && adding.every(({ isAdministration }) => !isAdministration) ? 'forms' : 'content';
}

/** Each interface of servicedefinition.xml, with its counterpart in douidefinition.xml. */
function readInterfaces(
  reader: FolderReader,
  serviceId: string,
  root: XmlElement,
  doui: XmlElement | undefined,
  sources: SourceDefinition[],
): InterfaceDefinition[] {
  const elements = root.all('interfaces/interface');
  const ids = elements.map(({ attributes }) => attributes.id ?? '');
  const douiElements = doui?.all('interfaces/interface') ?? [];
  for (const element of douiElements) {
    const id = element.attributes.id ?? '';
    if (ids.includes(id)) continue;
    reader.warn(element, `servicedefinition.xml has no interface "${id}", so this is ignored.${didYouMean(id, ids)}`);
  }
  return elements.map((element, index) => {
    const id = element.attributes.id ?? '';
    if (ids.indexOf(id) < index) reader.error(element, `The interface "${id}" is declared twice.`);
    const douiElement = douiElements.find(({ attributes }) => attributes.id === id);
    return readInterface(reader, serviceId, element, douiElement, sources);
  });
}

/** The request parameters that the filters of its public interfaces read, and those that its styles do. */
function parametersOfService(interfaces: InterfaceDefinition[], files: Snapshot): string[] {
  const publicSources = interfaces
    .filter(({ isAdministration }) => !isAdministration)
    .flatMap(({ sources }) => sources);
  const ofSources = publicSources.flatMap(({ storage, filters }) =>
    storage === 'search' ? SEARCH_PARAMETERS : filtersIn(filters).flatMap(({ parameter }) => parameter ?? []),
  );
  const styleTexts = [...files].filter(([path]) => /\.(xslt?|js)$/i.test(path)).map(([, bytes]) => decodeSource(bytes));
  return [...new Set([...ofSources, ...parametersIn(styleTexts)])];
}

export async function readTheme(folder: FileTree, folderId: string): Promise<Reading<ThemeDefinition>> {
  const files = await takeSnapshot(folder, await folder.list());
  const report = new FolderReader(files);
  const root = readDocument(files, 'themedefinition.xml', 'themeDefinition', report);
  const blockRoot = readDocument(files, 'blockdefinition.xml', 'blockDefinition', report);
  const blocks = readBlocks(report, blockRoot);
  const patterns = readPatterns(report, blockRoot);
  const settings = readSettingGroups(report, root);
  const presets = readPresets(report, settings, root);
  const styles = readOfferedStyles(report, root);
  noteUnusedTemplates(files, report);
  const strings = readStrings(files, report);
  if (report.errors.length > 0) return { report };
  const { id = folderId, name = id } = (root?.first('theme') ?? root)?.attributes ?? {};
  const www = [...files]
    .filter(([path]) => path.startsWith('www/'))
    .map(([path, bytes]) => [path.slice('www/'.length), bytes] as const);
  const layouts = new Map(
    www.filter(([path]) => /\.html?$/i.test(path)).map(([path, bytes]) => [path, decodeSource(bytes)]),
  );
  // A file without holders or parts is no page's layout, and may be anything.
  for (const [path, html] of layouts) {
    const isUsed = html.includes(HOLDER_ATTRIBUTE) || html.includes('<page:include');
    const problem = isUsed && layoutProblem(path, layouts);
    if (problem) report.add('error', `www/${problem}`);
  }
  for (const path of files.keys()) if (isThemeStyle(path)) report.findStyle(path);
  const layoutViews = findLayoutViews(report);
  const views = await report.loadViews(folder.base, readStyleSheet(report, root));
  const samples = sampleLayouts(report, layoutViews, views, settings);
  if (report.errors.length > 0) return { report };
  const css = views?.compiled.css;
  const assets = www.map(([path]) => path).filter((path) => !layouts.has(path));
  const isStyle = (path: string): boolean => isThemeStyle(path) || styles.some((style) => style.path === path);
  const styleTexts = [...files].filter(([path]) => isStyle(path)).map(([, bytes]) => decodeSource(bytes));
  const parameters = [...parametersIn([...layouts.values(), ...styleTexts]), ...parametersOfViews(views)];
  // A script style may include a script that the theme also serves.
  const isForStyles = (path: string): boolean =>
    !path.startsWith('www/') || (path.endsWith('.js') && styleTexts.some((text) => text.includes(path)));
  return {
    report,
    definition: {
      id,
      name,
      version: versionOf(files, views),
      strings,
      parameters,
      blocks,
      patterns,
      settings,
      presets,
      styles,
      files: new Map([...files].filter(([path]) => isForStyles(path))),
      www: folder.folder('www'),
      assets,
      needsRootGlobal: www.some(([path, bytes]) => path.endsWith('.js') && bytes.includes(ROOT_GLOBAL)),
      layouts: new Map([...layouts, ...samples]),
      layoutViews,
      css: css === undefined ? undefined : servedCss(css),
      hasBaseChoices: isTrue(blockRoot?.attributes.useBaseChoices),
      views,
    },
  };
}
