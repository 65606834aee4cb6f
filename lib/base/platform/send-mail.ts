import { z } from 'zod';
import { PorticoError } from './errors';
import { newId } from './ids';
import { enqueueJobs, FinalFailure } from './jobs';
import { explainMailFailure, handOverMail, isMailRejected, type Mail } from './mail-server';
import { type Context, defineOperation } from './operation';

/** Run as a job, so that a mail server which is down delays the mail and loses nothing. */
export const sendMail = defineOperation({
  name: 'mail:send',
  summary: 'Send a plain-text mail',
  permission: 'SYSTEM',
  kind: 'task',
  input: z.object({ to: z.array(z.string()), replyTo: z.string().optional(), subject: z.string(), text: z.string() }),
  async handler({ db }, mail): Promise<void> {
    const { rejected } = await handOverMail(mail).catch((error: unknown) => {
      const Failure = isMailRejected(error) ? FinalFailure : PorticoError;
      throw new Failure(502, explainMailFailure(error));
    });
    // Each rejected recipient gets a job of its own, so that a retry does not send the mail to the others again.
    for (const recipient of rejected) {
      const address = typeof recipient === 'string' ? recipient : recipient.address;
      await queueMail(db, { ...mail, to: [address] });
    }
  },
});

export function queueMail(db: Context['db'], mail: Mail, key = `mail:${newId()}`): Promise<void> {
  return enqueueJobs(db, [{ operation: sendMail, input: mail, runAt: new Date(), key }]);
}
