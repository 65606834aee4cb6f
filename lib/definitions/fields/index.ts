export { fileIdsOf, filePath, isSafeAddress } from './addresses';
export { isEmbedAddress } from './block-types';
export { blockFieldsSchema, blockSchema } from './blocks/block-schema';
export { compareBlocks, type BlockChange } from './blocks/compare-blocks';
export { nameOfBlock, typeOfBlock } from './blocks/outline';
export { dayOf, endOfDay, isDay, startOfDay } from './days';
export { diffSchema, diffWhole, type Diff } from './diff';
export type * from './field';
export { FIELD_ROLES } from './field';
export { FIELD_TYPES, plainField, retyped, type DataType } from './field-types';
export { asHtml, htmlToText, sanitizeHtml, textToHtml } from './html';
export { leavesOf, mapLeaves, referencesOf, withMembers, withPlacedLeaves, type Leaf } from './leaves';
export { mergedText, type MergePiece } from './merge';
export { withinPatternLimit } from './pattern-limit';
export { placeholdersIn, replacePlaceholders } from './placeholders';
export { FieldParser, notAnOption } from './parse-fields';
export {
  comparedField,
  hasBlocks,
  hasParts,
  holdsFiles,
  isAddress,
  isMarkup,
  isNumeric,
  isShownAsHtml,
  isTemporal,
} from './traits';
export { BLOCK_NAME, isBlock, type Block } from './types/block';
export { blocksIn, MAX_BLOCK_DEPTH, MAX_BLOCKS } from './types/blocks';
export { isObject } from './types/group';
export { endInstantType, instantSchema, instantType } from './types/instant';
export { associationType, categorizationType } from './types/item-lists';
export { ENTRY_MARK, MAX_ENTRIES } from './types/list';
export { declaredValues, publicValue } from './public-value';
export { holdsRemoved, isHiddenEntry } from './removed-members';
export { fieldsSchema, objectSchema, SCHEMA_PREFIX, schemaRef, valueSchema } from './schema';
export {
  asScalar,
  asText,
  definedValue,
  diffTexts,
  fieldValue,
  formatValue,
  inputText,
  mergeTexts,
  textOfValue,
  typedValue,
  type Circumstances,
} from './values';
export { NUMBER_TEXT } from './types/number';
