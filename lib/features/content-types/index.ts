export { apiSchemas, type NamedSchemas } from './api-schemas';
export { type ContentModel, contentModel } from './content-model';
export { TYPES_HEADER, writeTypeScript } from './write-typescript';
