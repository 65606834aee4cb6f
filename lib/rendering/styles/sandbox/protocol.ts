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

export interface Failure {
  /** Begins with `file:line: `. */
  error: string;
  /** The style ran out of time or memory. */
  exceededLimit?: boolean;
}

export type Reply = { output: string } | Failure;

/** Thrown inside the sandbox for a style that ran out of time or memory. */
export class LimitExceeded extends Error {}

/** A loaded style. */
export type Transform = (xml: string, mark: string) => string;
