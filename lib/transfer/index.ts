export { importContents, MAX_IMPORT_BYTES, simulateImport, type ImportReport } from './import-contents';
