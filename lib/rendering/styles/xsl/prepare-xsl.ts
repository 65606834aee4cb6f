import { posix } from 'node:path';
import { type Snapshot, takeSnapshot } from '@/lib/base/files';
import { decodeXml, parseXml, withoutDeclaration } from '@/lib/base/xml';
import { builtInFiles } from '@/lib/definitions/catalog';
import type { OwnExpressions } from '../own-expressions';
import { STYLE_ROOT, type XslProgram } from '../sandbox/protocol';
import { styleError } from '../style-error';
import { withinStyleTime } from '../within-style-time';
import { rewriteModule } from './rewrite-module';

const CONTROLS = 'lumis/doui/style/DouiControls.xsl';

/** The files that Portico has in the place of LumisXP's own, by the name that a style imports. */
const SUPPLIED = new Map([
  ['DouiControls.xsl', CONTROLS],
  ['DouiServiceInterface.xsl', CONTROLS],
  ['HierarchicalTemplate.xsl', 'lumis/doui/style/HierarchicalTemplate.xsl'],
]);

/** A stylesheet with all that it may read: the modules that it imports and, if it calls `document()`, the XML beside it. */
export async function prepareXsl(files: Snapshot, path: string, expressions: OwnExpressions): Promise<XslProgram> {
  const supplied = await takeSnapshot(builtInFiles(), [...new Set(SUPPLIED.values())]);
  const modules: Record<string, string> = {};

  function addModule(file: string, importers: string[]): void {
    if (importers.includes(file)) throw new Error(`${file} imports itself.`);
    const bytes = supplied.get(file) ?? files.get(file);
    if (!bytes) throw styleError(`${file} is not in the style’s folder, and cannot be read.`, 422);
    modules[file] ??= rewriteModule(parseXml(bytes, file), {
      isPrincipal: file === path,
      expressions,
      resolve(href) {
        const relative = posix.join(posix.dirname(file), href.replace(/^file:(?!\/)/, ''));
        const byEnding = [...files.keys()].find(
          (candidate) => candidate.includes('/') && href.endsWith(`/${candidate.replace(/^def\//, '')}`),
        );
        const ownVersion = [...SUPPLIED].find(([name]) => href.endsWith(name))?.[1];
        const elsewhere = ownVersion === CONTROLS ? CONTROLS : (byEnding ?? ownVersion ?? href);
        const target = files.has(relative) ? relative : elsewhere;
        addModule(target, [...importers, file]);
        return STYLE_ROOT + encodeURI(target);
      },
    });
  }
  withinStyleTime(path, () => addModule(path, []));

  const callsDocument = Object.values(modules).some((xml) => xml.includes('document('));
  const documents = callsDocument ? readDocuments(files) : {};
  return { kind: 'xsl', path, files: { ...documents, ...modules } };
}

function readDocuments(files: Snapshot): Record<string, string> {
  const documents: Record<string, string> = {};
  for (const [file, bytes] of files) {
    try {
      if (/\.(xml|xslt?)$/i.test(file)) documents[file] = withoutDeclaration(decodeXml(bytes, file));
    } catch {
      // A file that the style never asks for must not break it.
    }
  }
  return documents;
}
