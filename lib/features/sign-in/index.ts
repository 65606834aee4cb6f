export { checkPassword } from './check-password';
export { loadAuthenticators } from './authenticators';
export { runHandshakes, type HandshakeStates } from './handshake';
export { identityOfClaims } from './oidc';
