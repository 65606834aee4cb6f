export { createAuthentication, type Refusal } from './authentication';
export { signedInUser } from './cookies';
export { tryHandshakes } from './try-handshakes';
