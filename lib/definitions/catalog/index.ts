import type { Feature } from '@/lib/base/platform';
import { syncCatalog } from './catalog';
import { installFolder, listFolders, uninstallFolder } from './folder-operations';
import { listDefinitionReports, listServices } from './list-services';

export const catalogFeature = {
  operations: { listServices, listDefinitionReports, listFolders, installFolder, uninstallFolder },
  afterCommit: syncCatalog,
} satisfies Feature;

export {
  builtInFiles,
  catalogWith,
  isAdministratorsOnly,
  isManagersOnly,
  loadCatalog,
  loadCommittedCatalog,
  refreshCatalog,
  serviceNamed,
  serviceText,
  withBuilt,
} from './catalog';
export { styledBlocks, type StyledBlock } from './catalog-blocks';
export type { Catalog } from './catalog-types';
export { COMMON_SETTINGS, settingsOf } from './common-settings';
export { appearanceProps } from './layout-views';
export { mistakenOffers, offerProblems } from './offered-styles';
export { parseSetting } from './read-settings';
export { type AnyDefinition, readerOf } from './folder-kinds';
export { isBuildOutput, type ProjectFolder, projectFolders } from './project-folders';
export { type Built, filesOfBuilt, readBuilt, storedBlueprints } from './read-built';
export type { AnswersDefinition } from './read-answers';
export { extendedSource } from './with-additions';
export { findInterface } from './find-interface';
export { announceStored, storedDesigns } from './stored-definitions';
export { findThemeFile } from './theme-files';
export { readViewAsset } from './view-assets';
export { filePathOf, findStyleFile, findThemeStyle, type StyleFile } from './theme-styles';
export { isRegistration, registration, withDesigns, type Design } from './with-designs';
export { checkMaxRows, withOverrides } from './instance-overrides';
export { listDefinitionReports } from './list-services';
export { control, controlStyles } from './read-controls';
export { EVENT_FIELD_TYPES, EVENT_ID, eventFieldProblem, type EventDefinition, type EventField } from './read-events';
export { fieldWithRole, isSql } from './read-field';
export { readService, readTheme } from './read-folder';
export { readWorkflows, type Transition, type Workflow, type WorkflowState } from './read-workflow';
export { filtersIn } from './read-query';
export { isTrue, type Problem } from './report';
export { localize } from './strings';
export type * from './types';
export { isThemeStyle, LISTED_PLACES, UPLOAD_TEXTS } from './vocabulary';
export { permissionOf } from './read-interface';
export { isQuestionnaire } from './is-questionnaire';
