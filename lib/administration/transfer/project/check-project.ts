// One report on a whole LumisXP project, for the person who plans its move.
import { posix } from 'node:path';
import { decodeSource, FileTree, takeSnapshot } from '@/lib/base/files';
import { isPorticoError } from '@/lib/base/platform';
import { parseXml } from '@/lib/base/xml';
import { catalogWith, isBuildOutput, projectFolders } from '@/lib/definitions/catalog';
import { ofKind } from '../bundle/elements';
import { isLumisXpBuiltIn } from '../lumisxp/built-ins';
import { isNodeFile } from '../structure-files/read-structure';
import { type BuiltInNeed, builtInNeeds } from './built-in-needs';
import { checkAssets } from './check-assets';
import { checkClasses, checkScripts } from './check-code';
import { addProblems, type CheckedFolder, checkFolder } from './check-folders';
import { checkStructure } from './check-structure';
import { isForeignFile, type Mention, mentionsInXml } from './find-mentions';
import { type Finding, Findings } from './findings';
import { isTest, readJavaSource } from './java-sources';

interface Part {
  kind: CheckedFolder['kind'] | 'structure';
  id: string;
  path: string;
  /** The gravest of its findings. */
  status: Finding['severity'] | 'runs';
  /** The jobs that have a place in it, counted from 1. */
  jobNumbers: number[];
}

type Folder = Pick<Part, 'kind' | 'id' | 'path'>;

export interface ProjectReport {
  parts: Part[];
  jobs: Finding[];
  differences: Finding[];
  /** The project's sources, without its tests. */
  java: { files: number; lines: number };
  builtIns: BuiltInNeed[];
  /** Those whose rows are to be dumped as CSV. */
  tables: { serviceId: string; sourceId: string; table: string }[];
}

const isInside = (file: string, folder: string): boolean => folder === '.' || `${file}/`.startsWith(`${folder}/`);

/** Without what a build has made, also in a module of the project. */
async function sourcePaths(project: FileTree): Promise<string[]> {
  const paths = await project.list();
  const buildFiles = paths.filter((path) => /(^|\/)(pom\.xml|build\.gradle(\.kts)?)$/.test(path));
  const outputs = buildFiles.flatMap((path) => ['target', 'build'].map((name) => posix.join(path, '..', name)));
  return paths.filter(
    (path) => !isBuildOutput(path) && !buildFiles.includes(path) && !outputs.some((folder) => isInside(path, folder)),
  );
}

/** The folders that hold top channels. */
function exportFolders(paths: string[]): string[] {
  const channelFiles = paths.filter((path) => isNodeFile(path) && /^ch_/i.test(posix.basename(path)));
  const folders = new Set(channelFiles.map((path) => posix.dirname(path)));
  const tops = [...folders].filter((folder) => folder === '.' || !folders.has(posix.dirname(folder)));
  const holdsGlobals = (folder: string): boolean => paths.some((path) => isInside(path, `${folder}/lum_global`));
  const parents = [...new Set(tops.map((folder) => (holdsGlobals(folder) ? folder : posix.dirname(folder))))];
  return parents.filter((folder) => !parents.some((other) => other !== folder && isInside(folder, other)));
}

/** Whether a folder is no service, theme or workflow itself, and holds anything that a move is about. */
export async function isProject(folder: string): Promise<boolean> {
  const paths = await sourcePaths(new FileTree(folder));
  const folders = projectFolders(paths);
  if (folders.some(({ path }) => path === '.')) return false;
  return folders.length > 0 || paths.some((path) => isNodeFile(path) || path.endsWith('.java'));
}

async function mentionsInFiles(project: FileTree, paths: string[], ownClasses: Set<string>): Promise<Mention[]> {
  const mentions: Mention[] = [];
  for (const path of paths.filter((each) => /\.xml$/i.test(each) && !/(^|\/)(www|strings)\//.test(each))) {
    const bytes = await project.read(path);
    try {
      if (bytes) mentions.push(...mentionsInXml(parseXml(bytes, path), ownClasses));
    } catch (error) {
      // A definition or a structure that is not well-formed is reported by its reader.
      if (!isPorticoError(error)) throw error;
    }
  }
  return mentions;
}

/** Portico understands some of LumisXP's classes, and an ES module. Other XML, such as a logger's, names libraries. */
function needsWork(
  { name, isScript, place, lines = [] }: Mention,
  folders: CheckedFolder[],
  ownClasses: Set<string>,
): boolean {
  if (ownClasses.has(name)) return true;
  const folder = folders.find(({ path }) => path === posix.dirname(place.file));
  const isDefinition = folder && /^(service|doui|workflow)definition\.xml$/i.test(posix.basename(place.file));
  if (!isDefinition) {
    const isOfPortal =
      /definition\.xml$/i.test(place.file) || isNodeFile(place.file) || place.file.includes('lum_global/');
    return isOfPortal && !/^\/?lumis[./]/.test(name) && (!isScript || isForeignFile(name));
  }
  const problems = folder.problems.filter((each) => each.place.file === place.file && each.severity !== 'note');
  if (isScript) return isForeignFile(name) || problems.some(({ text }) => text.includes(`${name} is not an ES module`));
  return !isLumisXpBuiltIn(name) || problems.some((each) => lines.includes(each.place.line));
}

function partsOf(all: Folder[], findings: Finding[]): Part[] {
  const innermostFirst = all.toSorted((a, b) => b.path.length - a.path.length);
  const ownerOf = (file: string): unknown => innermostFirst.find(({ path }) => isInside(file, path));
  return all.map((part) => {
    const own = findings.filter(({ places }) => places.some(({ file }) => ownerOf(file) === part));
    const jobs = own.filter(({ severity }) => severity !== 'difference');
    return { ...part, status: own[0]?.severity ?? 'runs', jobNumbers: jobs.map((job) => findings.indexOf(job) + 1) };
  });
}

function tablesOf(folders: CheckedFolder[]): ProjectReport['tables'] {
  const services = folders.flatMap(({ definitions }) => definitions).filter((each) => 'sources' in each);
  return services.flatMap(({ id: serviceId, sources }) =>
    sources.flatMap(({ id, storage, table }) =>
      storage === 'portal' && table ? { serviceId, sourceId: id, table } : [],
    ),
  );
}

/** Reads only the folder and Portico's own services. It loads the ES modules that definitions name, as a portal does. */
export async function checkProject(folder: string): Promise<ProjectReport> {
  const project = new FileTree(folder);
  const findings = new Findings();
  const allPaths = await sourcePaths(project);
  const allFolders = projectFolders(allPaths);
  const builtIn = allFolders.filter(({ folderId }) => isLumisXpBuiltIn(folderId));
  for (const { path, fileName } of builtIn) {
    const place = { file: `${path}/${fileName}`, line: 1 };
    findings.add(
      'difference',
      'LumisXP’s own definitions are passed over. Changes that you made in them are lost.',
      place,
    );
  }
  const paths = allPaths.filter((file) => !builtIn.some(({ path }) => isInside(file, path)));
  const folders: CheckedFolder[] = [];
  for (const each of allFolders) if (!builtIn.includes(each)) folders.push(await checkFolder(findings, project, each));

  const codeFiles = await takeSnapshot(
    project,
    paths.filter((path) => /(?<!(package|module)-info)\.java$/.test(path)),
  );
  const sources = [...codeFiles]
    .map(([path, bytes]) => readJavaSource(path, decodeSource(bytes)))
    .filter((source) => !isTest(source));
  const ownClasses = new Set(sources.map(({ name }) => name).filter((name) => name.includes('.')));
  const named = await mentionsInFiles(project, paths, ownClasses);
  const mentions = named.filter((mention) => needsWork(mention, folders, ownClasses));
  for (const each of folders) addProblems(findings, each, mentions);
  const calls = folders.flatMap(({ styleMentions }) => styleMentions);
  checkClasses(findings, sources, [...mentions.filter(({ isScript }) => !isScript), ...calls]);
  checkScripts(
    findings,
    paths.filter(isForeignFile),
    paths,
    mentions.filter(({ isScript }) => isScript),
  );

  await checkAssets(findings, project, folders);

  const catalog = await catalogWith(folders.flatMap(({ definitions }) => definitions));
  const brokenIds = folders.filter(({ definitions }) => definitions.length === 0).map(({ id }) => id);
  const parts: Folder[] = folders.map(({ kind, id, path }) => ({ kind, id, path }));
  const structures = [];
  for (const path of exportFolders(paths)) {
    const structure = await checkStructure(findings, { project, path, catalog, brokenIds });
    if (structure) structures.push(structure);
    parts.push({ kind: 'structure', id: path, path });
  }

  const kept = ofKind(
    structures.flatMap(({ imported }) => imported),
    'page',
  ).flatMap(({ interfaces }) => interfaces);
  const { all } = findings;
  return {
    parts: partsOf(parts, all),
    jobs: all.filter(({ severity }) => severity !== 'difference'),
    differences: all.filter(({ severity }) => severity === 'difference'),
    java: { files: sources.length, lines: sources.reduce((sum, { lineCount }) => sum + lineCount, 0) },
    builtIns: builtInNeeds(
      catalog,
      structures.flatMap(({ exported }) => exported),
      new Set(kept.map(({ id }) => id)),
    ),
    tables: tablesOf(folders),
  };
}
