import type { FileTree } from '@/lib/base/files';
import { type AdditionDefinition, readAddition } from './read-addition';
import { type Reading, readService, readTheme } from './read-folder';
import { readWorkflows, type WorkflowFile } from './read-workflow';
import type { ServiceDefinition, ThemeDefinition } from './types';

export type AnyDefinition = ServiceDefinition | ThemeDefinition | WorkflowFile | AdditionDefinition;

/** The name of the file that makes a folder a service, a theme, a workflow or an addition. */
export const DEFINITION_FILE = /^(service|theme|workflow|addition)definition\.xml$/i;

export function readerOf(fileName: string): (folder: FileTree, id: string) => Promise<Reading<AnyDefinition>> {
  if (/^theme/i.test(fileName)) return readTheme;
  if (/^addition/i.test(fileName)) return readAddition;
  return /^workflow/i.test(fileName) ? readWorkflows : readService;
}
