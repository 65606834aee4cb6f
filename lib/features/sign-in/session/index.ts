export { createAuthentication, type Refusal } from './authentication';
export { adminLanguage, signedInUser, visitorOf } from './cookies';
export { tryHandshakes } from './try-handshakes';
