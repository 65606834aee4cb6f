import { eraseVisitor, getMonitorSettings, listOccurrences, updateMonitorSettings } from './data-operations';
import { createEvent, deleteEvent, listEvents, updateEvent } from './event-operations';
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

/** Those that REST serves. */
export const monitorOperations = {
  ...{ listEvents, createEvent, updateEvent, deleteEvent, ...projects },
  ...{ listOccurrences, eraseVisitor, getMonitorSettings, updateMonitorSettings },
  ...{ reportTimeline, reportTop, reportByField, reportLive, exportReport, listReportChannels, listReportFields },
};

export { acceptBeacon } from './beacon';
export { finishWritesWith, flushOccurrences, waitingOccurrences } from './buffer';
export { allowsOrigin, distrustMonitorConfiguration, monitorConfiguration, monitorModeOf } from './configuration';
export { pruneOccurrences } from './data-operations';
export { DOWNLOAD, FORM_SUBMISSION, SIGN_IN } from './fields';
export { openGeography } from './infer-client';
export { visitorsOfItems } from './item-visitors';
export { monitor, recordVisit } from './monitor';
export { partitionStatement } from './partitions';
export { viewsOfItems } from './report-operations';
export type { Visitor } from './visitor';
