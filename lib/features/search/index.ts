import type { Feature } from '@/lib/base/platform';
import { queueSearchTasks, updateIndex } from './indexing/follow-changes';
import { getIndexStatus, reindex } from './indexing/index-operations';
import { getPopularity, setPopularity } from './item-popularity';
import { getPopularitySettings, updatePopularity, updatePopularitySettings } from './popularity';
import { search, suggest } from './search-operations';
import { findDocuments, getDocument } from './service-documents/read-documents';
import {
  deleteDocuments,
  deleteOrphanedDocuments,
  putDocuments,
  setDocumentPopularity,
} from './service-documents/write-documents';
import { queueSynonymFiles, writeSynonymFiles } from './synonyms/stored-synonyms';
import {
  createSynonym,
  deleteSynonym,
  exportSynonyms,
  listSynonymLocales,
  listSynonyms,
  updateSynonym,
} from './synonyms/synonym-operations';

export const searchFeature = {
  operations: {
    search,
    suggest,
    getIndexStatus,
    reindex,
    getPopularitySettings,
    updatePopularitySettings,
    updatePopularity,
    getPopularity,
    setPopularity,
    listSynonymLocales,
    listSynonyms,
    createSynonym,
    updateSynonym,
    deleteSynonym,
    exportSynonyms,
  },
  subscribers: [queueSearchTasks, deleteOrphanedDocuments, queueSynonymFiles],
  jobs: [
    { operation: updateIndex, schedule: '*/10 * * * *', lane: 'outbound' },
    { operation: writeSynonymFiles },
    { operation: updatePopularity, schedule: '17 4 * * *' },
  ],
} satisfies Feature;

/** Only extensions run these, so they are not among those that REST and the screens can call. */
export const documentOperations = { putDocuments, deleteDocuments, setDocumentPopularity, getDocument, findDocuments };

export { configuredConnector } from './connectors/choose-connector';
export { FACETS, type Facet } from './facets';
export { advanceIndex } from './indexing/advance';
export { queueIndexing } from './indexing/follow-changes';
export { indexStatus } from './indexing/index-operations';
export { resourceOfPage, showsResults } from './indexing/places';
export { MAX_RESULTS } from './repository';
export { searchSite, type Answer } from './search-site';
export { readRule, ruleLines } from './synonyms/solr-format';
export { announceSynonyms } from './synonyms/stored-synonyms';
export { addRules, authorizeSynonyms, checkedRule, managesSynonyms, MAX_RULES } from './synonyms/synonym-operations';
export { piecesOf, type Highlighted } from './text/highlight';
