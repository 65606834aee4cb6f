import { posix } from 'node:path';
import { decodeSource, type Snapshot } from '@/lib/base/files';
import { errorMessage } from '@/lib/base/platform';
import { isView } from '@/lib/definitions/views';
import { compileStyle } from '@/lib/rendering/styles';
import { type Mention, mentionsInScript, mentionsInXsl } from './find-mentions';
import { type Findings, splitPlace } from './findings';

const INCLUDED = /<xsl:(?:import|include)\s+href\s*=\s*["']([^"']+)|#lum_include\(\s*["']([^"']+)/g;

const REMEDY = { advice: 'Mend the style. Try it with "portico render STYLE DATA.xml".', manual: 'docs/styles.md' };

/** Whether it is declared or not, since a structure may register it. */
const looksLikeStyle = (path: string): boolean =>
  /(^def\/|(^|\/)styles?\/).*\.(xslt?|js)$/i.test(path) && !/^(www|componentfiles)\//.test(path);

/** Compiles a folder's styles, and returns their calls of Java. */
export async function checkStyles(
  findings: Findings,
  folder: string,
  files: Snapshot,
  declared: string[],
): Promise<Mention[]> {
  const paths = new Set([...declared.filter((path) => !isView(path)), ...[...files.keys()].filter(looksLikeStyle)]);
  const texts = new Map([...paths].map((path) => [path, decodeSource(files.get(path) ?? Buffer.of())]));
  const includes = [...texts.values()].flatMap((text) => [...text.matchAll(INCLUDED)]);
  const includedNames = new Set(includes.map(([, href, named]) => posix.basename(href ?? named ?? '')));
  const isPart = (path: string): boolean => includedNames.has(posix.basename(path)) && !declared.includes(path);

  const mentions = [...texts].flatMap(([path, text]) => {
    const file = posix.join(folder, path);
    if (!/\.js$/i.test(path)) return mentionsInXsl(file, text);
    // An included script is all code.
    return mentionsInScript(file, isPart(path) && !text.includes('<%') ? `<%${text}%>` : text);
  });
  for (const path of [...paths].filter((each) => !isPart(each))) {
    try {
      await compileStyle(files, path);
    } catch (error) {
      const { place, text } = splitPlace(folder, errorMessage(error));
      const isOfJava = mentions.some(
        ({ place: { file, note = '' } }) => file === place.file && text.includes(note.replace('calls ', '')),
      );
      if (!isOfJava) findings.add('rewrite', `A style cannot run. ${text}`, place, REMEDY);
    }
  }
  return mentions;
}
