// How a screen says which of a write's consequences the person has accepted.

export const ACCEPTANCE_HEADER = 'portico-acceptance';

/** In a form's address or, taking the place of that, among its values. */
export const ACCEPTANCE_PARAMETER = 'lumAcceptance';

/** The first attempt: it is refused if it has any consequence. */
export const NOTHING_ACCEPTED = 'none';
