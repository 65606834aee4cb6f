export { createAuthentication, type Refusal } from './authentication';
export { adminLanguage, signedInUser } from './cookies';
export { tryHandshakes } from './try-handshakes';
