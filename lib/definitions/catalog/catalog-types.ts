import type { AdditionDefinition } from './read-addition';
import type { Workflow } from './read-workflow';
import type { Problem } from './report';
import type { Strings } from './strings';
import type { ServiceDefinition, ThemeDefinition } from './types';

/** In the order in which they replace each other. */
export type Origin = 'builtIn' | 'installed' | 'built' | 'dataFolder';

export interface Catalog {
  /** Where the folder in use comes from, by its id. */
  origins: Map<string, Origin>;
  services: Map<string, ServiceDefinition>;
  /** Their fields are already among those of the services. */
  additions: Map<string, AdditionDefinition>;
  themes: Map<string, ThemeDefinition>;
  workflows: Map<string, Workflow>;
  /** The portal's own strings, which every service and theme may use. */
  strings: Strings;
  /** The folders that have something to report. `id` is that of the definition in use, if there is one. */
  reports: { folder: string; id?: string; problems: Problem[] }[];
  /** With the folders' own styles and layout files, in place of those that were edited in the admin. */
  withoutDesigns?: Catalog;
}
