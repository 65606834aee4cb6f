export { actorForPassword, actorForToken, actorForUserId, type UserActor } from './authenticate';
export { newSecret } from './credentials';
export { checkSetupKey, createFirstAdministrator, prepareFirstAdministrator } from './first-administrator';
export { authorize, can } from './policy';
export { createToken, deleteToken, listTokens } from './token-operations';
