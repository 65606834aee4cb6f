import { createHash } from 'node:crypto';
import type { Scope } from '@/lib/base/expressions';
import { decodeSource, type Snapshot } from '@/lib/base/files';
import { englishOnly } from '@/lib/base/language';
import { errorMessage, PorticoError, portal } from '@/lib/base/platform';
import { newMark, OwnExpressions } from './own-expressions';
import { prepareScript } from './prepare-script';
import type { Program } from './sandbox/protocol';
import { runInSandbox } from './sandbox/sandbox';
import { prepareXsl, withoutDeclaration } from './xsl/prepare-xsl';

interface Prepared {
  id: string;
  program: Program;
  expressions: OwnExpressions;
  /** A style that had to be stopped rests a while, so that every page that uses it need not wait for it again. */
  stopped?: { error: unknown; until: number };
}

const REST_MS = 5000;

declare module '@/lib/base/platform/portal' {
  interface Portal {
    preparedStyles: WeakMap<Snapshot, Map<string, Promise<Prepared>>>;
  }
}

function prepare(files: Snapshot, path: string): Promise<Prepared> {
  const prepared = portal().preparedStyles;
  const byPath = prepared.get(files) ?? new Map<string, Promise<Prepared>>();
  const style = byPath.get(path) ?? read(files, path);
  prepared.set(files, byPath.set(path, style));
  return style;
}

async function read(files: Snapshot, path: string): Promise<Prepared> {
  const bytes = files.get(path);
  if (!bytes || !/\.(xslt?|js)$/i.test(path))
    throw new PorticoError(422, englishOnly('invalid_style', `${path}:1: A style is an .xsl or a .js file.`));
  const expressions = new OwnExpressions();
  const program = /\.js$/i.test(path)
    ? prepareScript(decodeSource(bytes), path, expressions)
    : await prepareXsl(files, path, expressions);
  return { id: createHash('sha256').update(JSON.stringify(program)).digest('hex'), program, expressions };
}

/** Throws as `runStyle` does, with the status 422 for what is valid in LumisXP and cannot run here. */
export async function compileStyle(files: Snapshot, path: string): Promise<void> {
  const { id, program } = await prepare(files, path);
  await runInSandbox(id, program);
}

/** What a style makes of render data. An error's message begins with `file:line: `. */
export async function runStyle(files: Snapshot, path: string, xml: string, scope: Scope): Promise<string> {
  const style = await prepare(files, path);
  if (style.stopped && Date.now() < style.stopped.until) throw style.stopped.error;
  const mark = newMark();
  const output = await runInSandbox(style.id, style.program, { xml: withoutDeclaration(xml), mark }).catch(
    (error: unknown) => {
      if (/too long|memory/.test(errorMessage(error))) style.stopped = { error, until: Date.now() + REST_MS };
      throw error;
    },
  );
  return style.expressions.fill(output, mark, scope);
}
