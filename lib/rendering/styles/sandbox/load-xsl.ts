import { decodeHTML } from 'entities';
import { plainCause } from './plain-cause';
import { STYLE_ROOT, type Transform, type XslProgram } from './protocol';
import { compileXsl, loadSaxon } from './saxon';
import { virtual } from './virtual-files';

/** The error code of `<xsl:message terminate="yes">`. */
const TERMINATED = 'XTMM9000';

export async function loadXsl({ path, files }: XslProgram): Promise<Transform> {
  const engine = loadSaxon();
  const fail = (error: unknown): never => {
    throw new Error(describeError(error, path, Object.keys(files)));
  };
  virtual.files = files;
  const stylesheetInternal = await compileXsl(path).catch(fail);

  return (sourceText, mark) => {
    let message = '';
    const options = {
      stylesheetInternal,
      sourceText,
      sourceBaseURI: `${STYLE_ROOT}data`,
      destination: 'serialized',
      stylesheetParams: { 'Q{urn:portico:xsl}mark': mark },
      outputProperties: { indent: false },
      deliverMessage: (node: Node) => {
        message = node.textContent ?? '';
      },
    };
    virtual.files = files;
    try {
      const output = engine.transform(options, 'sync').principalResult ?? '';
      return output.replace(/<\?portico-raw ?\??>(.*?)<\?portico-end ?\??>/gs, (_, text: string) => decodeHTML(text));
    } catch (error) {
      const failure = error as SaxonError;
      if (String(failure.code).includes(TERMINATED)) failure.message = message;
      return fail(failure);
    }
  };
}

interface SaxonError extends Error {
  code?: unknown;
  xsltModule?: string;
  xsltLineNr?: string;
}

function describeError(error: unknown, principal: string, paths: string[]): string {
  const { message, xsltModule, xsltLineNr } = error as SaxonError;
  const [, lineInText, moduleInText] = /line (\d+) (?:in|of) (\S+?\.xslt?)/.exec(message) ?? [];
  const module = xsltModule ?? moduleInText ?? principal;
  const relativeModule = module.replace(/^.*portico-style\//, '');
  const path = paths.find((candidate) => `/${candidate}`.endsWith(`/${relativeModule}`)) ?? principal;
  const reason = /call stack/i.test(message)
    ? 'Its templates call each other without end.'
    : message
        .replaceAll(STYLE_ROOT, '')
        .replace(/\s+/g, ' ')
        .replace(/ (on|at) line \d+ (in|of) \S+/, '')
        .trim();
  return `${path}:${xsltLineNr ?? lineInText ?? 1}: ${plainCause(reason)}`;
}
