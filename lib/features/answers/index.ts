import type { Feature } from '@/lib/base/platform';
import { listAssignees } from './assignees';
import { countChoices } from './count-choices';
import { deleteAnswers } from './delete-answers';
import { describeInbox } from './describe-inbox';
import { findPersonsAnswers } from './find-person';
import { getAnswer } from './get-answer';
import { setKeepDays } from './keep-days';
import { listAnswers } from './list-answers';
import { assignAnswers, markAnswers } from './mark-answers';
import { addAnswerNote, deleteAnswerNote } from './notes';
import { expireAnswers, pruneAnswers } from './retention';
import { summarizeForms } from './summarize-forms';

export const answersFeature = {
  operations: {
    describeInbox,
    summarizeForms,
    listAnswers,
    countChoices,
    listAssignees,
    markAnswers,
    assignAnswers,
    deleteAnswers,
    setKeepDays,
    findPersonsAnswers,
    getAnswer,
    addAnswerNote,
    deleteAnswerNote,
  },
  jobs: [{ operation: pruneAnswers, schedule: '41 * * * *' }, { operation: expireAnswers }],
} satisfies Feature;

export { exportAnswers } from './export-answers';
export { foreseeExpiry } from './retention';
