export { apiSchemas, type NamedSchemas } from './api-schemas';
export { type BlockType, type ContentModel, contentModel, type ContentType } from './content-model';
export { printType } from './print-type';
export { TYPES_HEADER, writeTypeScript } from './write-typescript';
