import type { Feature } from './feature';
import { pruneChanges } from './prune-changes';
import { countsTopic } from './rate-limiter';
import { pruneReceipts } from './receipt';
import { sendMail } from './send-mail';

export const platformFeature = {
  operations: {},
  jobs: [
    { operation: sendMail, lane: 'outbound' },
    { operation: pruneChanges, schedule: '17 3 * * *' },
    { operation: pruneReceipts, schedule: '19 3 * * *' },
  ],
  topics: [countsTopic],
} satisfies Feature;

export {
  ADMINISTRATORS,
  ALL_USERS,
  audienceKeyOf,
  DESIGNERS,
  GUEST,
  limitsOf,
  principalIdsOf,
  REGISTERED_USERS,
  SYSTEM,
  userIdOf,
  type Actor,
  type Preview,
  type TokenLimits,
  type UserActor,
} from './actor';
export { ChangeFollower } from './change-follower';
export { isDirectChange, type Change, type LoggedChange } from './changes';
export { groupBy, inBatches } from './collections';
export { fingerprintOf, requirePlan, type Consequence, type ConsequenceLine, type Review } from './consequences';
export { containsSql } from './contains-sql';
export { toCsv, withoutGuard } from './csv';
export {
  BACKGROUND_CONNECTIONS,
  connectDatabase,
  database,
  disconnectDatabase,
  isDatabaseUnavailable,
  type Db,
} from './database';
export { didYouMean, withSuggestion } from './did-you-mean';
export {
  conflict,
  errorCode,
  errorMessage,
  invalid,
  isPorticoError,
  MAX_UNKNOWN_KEYS,
  notFound,
  PorticoError,
  type FieldErrors,
  shortened,
} from './errors';
export {
  Prisma,
  type Answer,
  type AudienceChange,
  type Group,
  type ResourceType,
  type ServiceDocument,
  type StoredFile,
  type Trash,
  type User,
  type WebPath,
} from './generated/client';
export { idFrom, idSchema, isId, newId, withIdsFrom } from './ids';
export { enqueueJobs, FinalFailure, isFinalFailure } from './jobs';
export { countRows, listInput, listOutput, sliceToList, toList, type List } from './lists';
export { log } from './log';
export { defineOperation, type Context, type Operation, type Route, type Subscriber } from './operation';
export { createOperationRunner, type RunOperation } from './operation-runner';
export {
  anyBranchOf,
  isTreePermission,
  nodeIdOf,
  TREE_PERMISSIONS,
  type Branch,
  type Permission,
  type Policy,
  type Target,
  type TreePermission,
} from './permissions';
export { mapYielding } from './map-yielding';
export { isStorable, parseInput } from './parse-input';
export { lacksTls, PostgresPool } from './postgres-pool';
export { inlined, isAmong, queryDirect, queryPrepared } from './query-direct';
export { localRateLimiter, sharedRateLimiter } from './rate-limiter';
export type { Idempotency } from './receipt';
export { advanceState, readState, writeState } from './portal-state';
export { defineRevised, defineUpdate } from './revisions/define-update';
export { revisionOutput, withRevision } from './revisions/revision';
export { canonicalJson, shapes } from './revisions/shapes';
export { conflictSchema, StaleRevision, type Conflict } from './revisions/stale-revision';
export { askAllWorkers, askSiblings, type Topic } from './siblings';
export { isInTransaction } from './read-only';
export { installPortal, portal, type Portal } from './portal';
export { MIN_PASSWORD_LENGTH, MIN_POOL_SIZE, readSettings, type Settings } from './settings';
export { SharedResults, shareResult } from './shared-results';
export {
  collectReads,
  recordLifetime,
  recordListRead,
  recordPageRead,
  recordRead,
  recordUncached,
  recordViewerRead,
  tagsOf,
  unrecorded,
} from './tags';
export { explainExtensionFailure, explainFailure } from './explain-failure';
export { fileBodySchema, readWhole, type Body } from './file-body';
export { explainMailFailure, handOverMail, mailSender, openMailServer } from './mail-server';
export { queueMail, sendMail } from './send-mail';
export { sendRequest } from './send-request';
export { insertRows } from './insert-rows';
export { withinTimeLimit } from './time-limit';
export { exceededValueLimit } from './value-limit';
export { networkOf, visitorAddress } from './visitor-address';
export type { Exclusion } from './write-locks';
export { assertExcludes, beforeCommit, transactionOf, writeTransaction } from './write-transaction';
export { defineUserJob, JOB_LANES, type Feature, type JobSubject, type JobType, type UserJobType } from './feature';
export { firstProblem, problemOf, safeParse, zodMessage } from './zod-problems';
export { explainConnectionFailure } from './connection-failure';
export { failureOutput, messageSchema, readFailure, readStoredMessage, storeMessage } from './stored-messages';
