// What a form's script and the server agree on to tell people from programs.

/** The input that people never meet. Its name means nothing to autofill. */
export const TRAP_PARAMETER = 'lumRemark';

export const TICKET_PARAMETER = 'lumTicket';

export const PROOF_PARAMETER = 'lumProof';

/** Followed by the id of the form's service instance. */
export const TICKET_PATH = '/lumis/ticket/';

/** A post with a younger ticket is too fast. The script waits somewhat longer, since servers' clocks differ. */
export const MIN_TICKET_AGE_MS = 1000;

/** The script replaces a ticket halfway through. */
export const TICKET_LIFETIME_MS = 2 * 60 * 60 * 1000;

/**
 * A proof is this many numbers, in rising order. The SHA-256 of the ticket's signature and each, as four bytes, begins
 * with `PROOF_BITS` zeros. Many small searches take a steadier time than one large one. A browser whose optimising
 * compiler is switched off, as in a lockdown mode, must manage it too.
 */
export const PROOF_LENGTH = 16;
export const PROOF_BITS = 12;
