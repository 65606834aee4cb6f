import type { Feature } from '@/lib/base/platform';
import { acceptAnswer } from './accept-answer';
import { cancelRegistration } from './cancel-operations';
import { followAnswers } from './follow-answers';
import { settleForm } from './settle-places';
import { mailStatus } from './visitor-mail';

export const formsFeature = {
  operations: { acceptAnswer, cancelRegistration },
  subscribers: [followAnswers],
  jobs: [{ operation: settleForm }, { operation: mailStatus }],
} satisfies Feature;

export { findForm, type Form, openForm } from './open-form';
export { type Availability, availabilityOf, describeAvailability, openingHours, takesAnswers } from './availability';
export { cancelByLink, type LinkedRegistration, readCancelLink } from './cancel-operations';
export { findAnswer, instanceOfAnswer } from './open-answer';
export { type Question, questionOf } from './questions';
export { portableAnswerSchema, readPortableAnswers, storePortableAnswers, userIdsOfAnswer } from './portable-answers';
export { type Admission, admitAnswer, recordAnswer } from './record-answer';
export { answerChange } from './places';
export { registrationSchema, stateSchema } from './statuses';
