export { importRedirects } from './import-redirects';
export { importContents, simulateImport, type ImportReport } from './import-contents';
export { importSynonyms } from './import-synonyms';
