import type { Feature } from '@/lib/base/platform';
import { flushTopic } from './buffer';
import { invalidateMonitorConfiguration } from './configuration';
import {
  eraseVisitor,
  getMonitorSettings,
  listOccurrences,
  pruneOccurrences,
  updateMonitorSettings,
} from './data-operations';
import { createEvent, deleteEvent, listEvents, updateEvent } from './event-operations';
import { createGoal, deleteGoal, listGoals, listGoalTargets, updateGoal } from './goals/goal-operations';
import { exportGoal, reportFormExits, reportGoal } from './goals/report-operations';
import * as projects from './project-operations';
import {
  exportReport,
  listReportChannels,
  listReportFields,
  reportByField,
  reportLive,
  reportTimeline,
  reportTop,
} from './report-operations';

export const monitorFeature = {
  operations: {
    listEvents,
    createEvent,
    updateEvent,
    deleteEvent,
    ...projects,
    listOccurrences,
    eraseVisitor,
    getMonitorSettings,
    updateMonitorSettings,
    reportTimeline,
    reportTop,
    reportByField,
    reportLive,
    exportReport,
    listReportChannels,
    listReportFields,
    listGoals,
    listGoalTargets,
    createGoal,
    updateGoal,
    deleteGoal,
    reportGoal,
    reportFormExits,
    exportGoal,
  },
  jobs: [{ operation: pruneOccurrences, schedule: '7 4 * * *' }],
  topics: [flushTopic],
  afterCommit: invalidateMonitorConfiguration,
} satisfies Feature;

export { acceptBeacon } from './beacon';
export { finishWritesWith, flushOccurrences, waitingOccurrences } from './buffer';
export { allowsOrigin, monitorConfiguration, monitorModeOf, startWithoutCookies } from './configuration';
export { DOWNLOAD, FORM_SUBMISSION, SIGN_IN } from './fields';
export { goalSchema } from './goals/goal';
export { openGeography } from './infer-client';
export { trendsOfItems, type ItemTrends } from './item-trends';
export { visitorsOfItems } from './item-visitors';
export { monitor, recordLateSubmission, recordVisit } from './monitor';
export { partitionStatement } from './partitions';
export { viewsOfItems } from './report-operations';
export type { Visitor } from './visitor';
