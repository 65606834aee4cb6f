import { defineUserJob, type Feature } from '@/lib/base/platform';
import { exportChannel, exportJob, listExportChoices } from './export/export-operations';
import { deleteExportedFile, listExportedFiles, uploadExportedFile } from './exported-files';
import { importFile, importJob, listImportChoices } from './import/import-operations';
import { getLastImport, undoImport } from './import/undo-import';
import { importRedirects } from './import-redirects';
import { importSynonyms } from './import-synonyms';
import { getProgress } from './progress';
import { listImportTables, uploadRows } from './table/upload-rows';

export const transferFeature = {
  operations: {
    listExportChoices,
    exportChannel,
    listExportedFiles,
    uploadExportedFile,
    deleteExportedFile,
    listImportChoices,
    importFile,
    getLastImport,
    undoImport,
    getProgress,
    importRedirects,
    importSynonyms,
    uploadRows,
    listImportTables,
  },
  userJobs: [exportJob, importJob, defineUserJob(undoImport, () => ({ id: 'last' }))],
} satisfies Feature;

export { exportToPath } from './export/export-operations';
export { openExportedFile } from './exported-files';
export { importPath } from './import/import-operations';
export { MEMBER_RULES } from './import/options';
export { describeLine, type Report } from './import/plan';
export { needsRewriting } from './project/check-folders';
export { checkProject, isProject, type ProjectReport } from './project/check-project';
export { refusalOf } from './import/run-import';
export { importContents, simulateImport } from './table/import-contents';
export type { ImportReport } from './table/plan-import';
