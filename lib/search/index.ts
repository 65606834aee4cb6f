import { getIndexStatus, reindex } from './indexing/index-operations';
import { getPopularitySettings, updatePopularity, updatePopularitySettings } from './popularity';
import { search, suggest } from './search-operations';
import {
  createSynonym,
  deleteSynonym,
  exportSynonyms,
  listSynonymLocales,
  listSynonyms,
  updateSynonym,
} from './synonyms/synonym-operations';

/** Those that REST serves. */
export const searchOperations = {
  ...{ search, suggest, getIndexStatus, reindex, getPopularitySettings, updatePopularitySettings, updatePopularity },
  ...{ listSynonymLocales, listSynonyms, createSynonym, updateSynonym, deleteSynonym, exportSynonyms },
};

export { configuredConnector } from './connectors/choose-connector';
export { FACETS, type Facet } from './facets';
export { advanceIndex } from './indexing/advance';
export { queueIndexing, queueSearchTasks, updateIndex } from './indexing/follow-changes';
export { indexStatus } from './indexing/index-operations';
export { resourceOfPage, showsResults } from './indexing/places';
export { MAX_RESULTS } from './repository';
export { searchSite, type Answer } from './search-site';
export { readRule, ruleLines } from './synonyms/solr-format';
export { announceSynonyms, queueSynonymFiles, writeSynonymFiles } from './synonyms/stored-synonyms';
export { addRules, authorizeSynonyms, checkedRule, managesSynonyms } from './synonyms/synonym-operations';
export { piecesOf, type Highlighted } from './text/highlight';
