export { createAuthentication, type Refusal } from './authentication';
export { adminLanguage, openSessionToken, signedInUser, visitorOf } from './cookies';
export { tryHandshakes } from './try-handshakes';
