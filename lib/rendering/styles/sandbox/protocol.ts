/** The folder that a stylesheet believes it is in. Only its program's files are there. */
export const STYLE_ROOT = 'file:///portico-style/';

/** Stands in a script's code for the mark of one run. */
export const MARK_PLACEHOLDER = '\uFDE0';

export const MAX_OUTPUT_LENGTH = 2_000_000;
export const RUN_TIMEOUT_MS = 3000;

export interface XslProgram {
  kind: 'xsl';
  path: string;
  files: Record<string, string>;
}

export interface ScriptProgram {
  kind: 'script';
  path: string;
  code: string;
}

export type Program = XslProgram | ScriptProgram;

export type Request = { id: string; load: Program } | { id: string; xml: string; mark: string };

/** An error begins with `file:line: `. */
export type Reply = { output: string } | { error: string };

/** A loaded style. */
export type Transform = (xml: string, mark: string) => string;
