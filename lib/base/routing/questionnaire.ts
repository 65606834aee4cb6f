// What a questionnaire's page and the server agree on.

/** The step that was shown, from 0. */
export const STEP_PARAMETER = 'lumStep';

/** `next` or `back`. A post with it only turns to another step, and saves nothing. */
export const MOVE_PARAMETER = 'lumMove';

/** A hash of the questions that were shown. */
export const ASKED_PARAMETER = 'lumAsked';

/** In a form's address: its post may bring files. */
export const FILES_PARAMETER = 'lumFiles';

/** The server notes under this name why it did not take a file that came for an input. */
export const refusedFileName = (inputName: string): string => `lumRefusedFile.${inputName}`;
