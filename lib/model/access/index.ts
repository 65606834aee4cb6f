import type { Feature } from '@/lib/base/platform';
import { getAccessList, updateAccessList } from './access-list-operations';
import { sendAccountLink } from './account-link-operations';
import { listAuditTrail, pruneAuditTrail, recordAuditTrail } from './audit-trail';
import { explainAccess } from './explain-access';
import * as groups from './group-operations';
import { getLinkDelivery } from './link-delivery';
import * as members from './member-operations';
import { listPrincipals } from './principals';
import { pruneExpired } from './session-operations';
import { guardAccounts } from './token-limits';
import { createToken, createTokenFor, deleteToken, listTokenChannels, listTokens } from './token-operations';
import * as users from './user-operations';
import { listUserSources } from './user-sources';

export const accessOperations = {
  ...users,
  listUserSources,
  sendAccountLink,
  getLinkDelivery,
  listTokens,
  listTokenChannels,
  createToken,
  createTokenFor,
  deleteToken,
  ...groups,
  ...members,
  listPrincipals,
  getAccessList,
  updateAccessList,
  explainAccess,
  listAuditTrail,
};

export const accessFeature = {
  operations: accessOperations,
  subscribers: [guardAccounts, recordAuditTrail],
  jobs: [
    { operation: pruneAuditTrail, schedule: '27 3 * * *' },
    { operation: pruneExpired, schedule: '37 * * * *' },
  ],
} satisfies Feature;

export {
  checkAccountLink,
  foreseeReplacedLink,
  redeemAccountLink,
  replaceLink,
  requestReset,
} from './account-link-operations';
export { addAccount, changeAccount, checkEmailIsFree, hashIfGiven, isEmailTaken, removeAccount } from './accounts';
export { APPLICABLE_PERMISSIONS, permissionToManage } from './applicable-permissions';
export { asAudienceMember, type Audience, audienceOf, grantedPrincipalIds } from './audiences';
export { findNames, idsIn } from './audit-names';
export { actorForSession, actorForToken, actorOfUser, findSession, ownId } from './authenticate';
export { hashSecret, newSecret, verifyPassword } from './credentials';
export type { ExternalUser } from './external-users';
export {
  checkSetupKey,
  createFirstAdministrator,
  FIRST_RUN_KEY,
  prepareFirstAdministrator,
} from './first-administrator';
export {
  administers,
  admit,
  authorize,
  can,
  couldHave,
  grantedItemIds,
  isConfined,
  listsAllow,
  loadPolicy,
  type Viewer,
} from './policy';
export { deliveryOfLink } from './link-delivery';
export { localLogin, prefixOf, prefixSchema, shortLoginOf, shortLoginSchema } from './local-logins';
export { openedToGuests } from './opened-to-guests';
export { principalsWithin, usersAmong } from './memberships';
export { checkUsableAt, groupsUsableAt, principalSchema, principalsWithIds, userNames } from './principals';
export { principalsChangedBy } from './session-changes';
export { endSession, recordFailedSignIn, SESSION_DAYS, startSession, type Identity } from './session-operations';
export { throttleSignIn, type Verdict } from './throttle';
export {
  actorAt,
  hasChannelLimit,
  isOutsideToken,
  principalIdsAt,
  refuseChannelToken,
  refuseLimitedToken,
  refuseReadOnlyToken,
} from './token-limits';
export { accountSchema, loginSchema, normalLogin } from './users';
