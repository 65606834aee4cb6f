export { builtInFiles, loadCatalog, type Catalog } from './catalog';
export { listServices } from './list-services';
export { fieldWithRole } from './read-source';
export { localize } from './strings';
export type * from './types';
