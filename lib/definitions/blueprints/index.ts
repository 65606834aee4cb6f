// The builders' screens import this too, so all of it must run without Node.
export * from './blueprint';
export { checkBlueprint } from './check-blueprint';
export { entryOf, filterOf, traitsOf } from './data-types';
export { allFieldsOf, fieldsOf, isReservedFieldId, type PlacedField, wordsIn } from './fields-of';
export { writeFolder } from './write-folder';
export { holdsPlacesOpenEnded, isRegistrationTime, isWebhookUrl } from './answer-settings';
