// What a blueprint and a folder alike may say of a form's answers.
import { z } from 'zod';

const timeSchema = z.union([z.iso.date(), z.iso.datetime({ local: true, offset: true })]);

export const isRegistrationTime = (text: string): boolean => timeSchema.safeParse(text).success;

/** Which hosts it may reach is decided at each delivery. */
export function isWebhookUrl(text: string): boolean {
  return /^https?:\/\//i.test(text) && URL.canParse(text) && !new URL(text).username;
}

/** Its answers cannot expire, since each would give its place away while people can still register. */
export const holdsPlacesOpenEnded = (registration?: { capacity?: number; closesAt?: string }): boolean =>
  registration?.capacity !== undefined && !registration.closesAt;
