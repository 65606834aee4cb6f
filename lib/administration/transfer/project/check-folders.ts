import { basename, posix } from 'node:path';
import { decodeSource, type FileTree, takeSnapshot } from '@/lib/base/files';
import {
  type AnyDefinition,
  controlStyles,
  type Problem,
  type ProjectFolder,
  readerOf,
  readWorkflows,
} from '@/lib/definitions/catalog';
import { checkStyles } from './check-styles';
import type { Mention } from './find-mentions';
import { type Findings, lineAt, type Place, splitPlace } from './findings';

export interface CheckedFolder {
  kind: 'service' | 'theme' | 'workflow';
  id: string;
  path: string;
  /** None if it has an error. A service may hold its workflow. */
  definitions: AnyDefinition[];
  problems: (Pick<Problem, 'severity'> & { place: Place; text: string })[];
  styleMentions: Mention[];
}

const MANUALS = {
  service: 'docs/services.md',
  theme: 'docs/styles.md#themes',
  workflow: 'docs/publishing.md#workflow',
};

/** The rest of the folder runs as if the part were not there. */
const IS_LEFT_OUT = /\b(is|are) ignored\.|The last one counts|It runs as|It is read as/;

/** Whether a problem is a job of the move, and not only a difference. */
export const needsRewriting = ({ severity, message }: Problem): boolean =>
  severity !== 'note' && !IS_LEFT_OUT.test(message);

/** For a folder that does not load. */
async function writtenId(tree: FileTree, fileName: string): Promise<string | undefined> {
  const text = decodeSource((await tree.read(fileName)) ?? Buffer.of());
  return /<(?:service|theme|workflow)\s[^>]*?\bid\s*=\s*["']([^"']+)/.exec(text)?.[1];
}

function stylesOf(definition?: AnyDefinition): string[] {
  if (!definition || !('blocks' in definition)) return [];
  const interfaces = 'interfaces' in definition ? definition.interfaces : [];
  const paths = interfaces.flatMap(({ styles, controls }) => [
    ...styles.flatMap(({ path }) => path ?? []),
    ...controlStyles(controls),
  ]);
  return [...paths, ...definition.blocks.flatMap(({ view }) => view ?? [])];
}

function checkLayouts(findings: Findings, path: string, layouts: Map<string, string>): void {
  const remedy = { advice: 'Use page:holder, <page:include> and ${…} in their place.', manual: MANUALS.theme };
  for (const [name, html] of layouts) {
    const index = html.includes('page:holder') ? html.search(/<%@|<jsp:|<c:\w/) : -1;
    if (index === -1) continue;
    const place = { file: posix.join(path, 'www', name), line: lineAt(html, index) };
    findings.add('rewrite', 'A layout file has JSP tags, which do not run.', place, remedy);
  }
}

export async function checkFolder(
  findings: Findings,
  project: FileTree,
  { path, fileName, folderId }: ProjectFolder,
): Promise<CheckedFolder> {
  const tree = project.folder(path);
  const pathId = (folderId || basename(tree.base)).replace(/[^\w.-]/g, '_');
  const kind = (['theme', 'workflow'] as const).find((name) => fileName.toLowerCase().startsWith(name)) ?? 'service';
  const { definition, report } = await readerOf(fileName)(tree, pathId);
  const hasWorkflow = kind === 'service' && (await tree.read('workflowdefinition.xml'));
  const workflow = hasWorkflow ? await readWorkflows(tree, pathId) : undefined;

  const loaded = definition && 'files' in definition ? definition.files : undefined;
  const isStyle = (file: string): boolean => /\.(xslt?|js)$/i.test(file);
  const files = loaded ?? (await takeSnapshot(tree, (await tree.list()).filter(isStyle)));
  if (definition && 'layouts' in definition) checkLayouts(findings, path, definition.layouts);
  const problems = [...report.problems, ...(workflow?.report.problems ?? [])];
  return {
    kind,
    path,
    id: definition?.id ?? (await writtenId(tree, fileName)) ?? pathId,
    definitions: definition ? [definition, ...(workflow?.definition ? [workflow.definition] : [])] : [],
    problems: problems.map(({ severity, message }) => ({ severity, ...splitPlace(path, message) })),
    styleMentions: await checkStyles(findings, path, files, stylesOf(definition)),
  };
}

/** Those that no job for a class or a script covers. */
export function addProblems(findings: Findings, { kind, problems }: CheckedFolder, mentions: Mention[]): void {
  for (const { severity, place, text } of problems) {
    const isCovered = mentions.some(
      ({ name, lines = [], place: { file } }) =>
        file === place.file &&
        lines.includes(place.line) &&
        (text.includes(name) || (lines[0] === place.line && /class-?name|scriptPath/i.test(text))),
    );
    const manual = MANUALS[kind];
    if (severity === 'error') {
      findings.add('error', text, place, { advice: `Mend it, or the ${kind} does not load.`, manual });
    } else if (isCovered) continue;
    else if (!needsRewriting({ severity, message: text })) findings.add('difference', text, place);
    else findings.add('rewrite', text, place, { advice: 'Change the definition, or do without this part.', manual });
  }
}
