export { importContents, simulateImport, type ImportReport } from './import-contents';
