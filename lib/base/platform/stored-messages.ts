// A failure that is shown later is kept in a text column as a message, so that each reader gets their own language.
import { z } from 'zod';
import { formatMessage, type Message, plainText } from '@/lib/base/language';

/** In an operation's output. */
export const messageSchema = z.object({
  code: z.string(),
  parameters: z.record(z.string(), z.unknown()),
}) as unknown as z.ZodType<Message>;

/** The members of an output that `readFailure` fills. */
export const failureOutput = {
  failure: z.string().nullable().describe('In English'),
  failureReason: messageSchema.nullable().describe('The same, as a code and its parameters'),
};

export function storeMessage(stored: Message): string {
  return JSON.stringify(stored);
}

/** Release 1.0.0 stored English sentences, which stay as they are. */
export function readStoredMessage(stored: string): Message {
  try {
    return messageSchema.parse(JSON.parse(stored));
  } catch {
    return plainText(stored);
  }
}

export function readFailure(stored: string | null | undefined): {
  failure: string | null;
  failureReason: Message | null;
} {
  const failureReason = stored ? readStoredMessage(stored) : null;
  return { failure: failureReason && formatMessage(failureReason), failureReason };
}
