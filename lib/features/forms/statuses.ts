import { z } from 'zod';

/** How far staff are with an answer. */
export const stateSchema = z.enum(['new', 'inProgress', 'done']);

export const registrationSchema = z.enum(['confirmed', 'waiting', 'cancelled']);
