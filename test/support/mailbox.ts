import { SMTPServer } from 'smtp-server';
import { afterAll } from 'vitest';
import { freePort } from './processes';

/** A mail server on loopback for the tests of one file. `mails` holds each message as it was sent. */
export async function useMailbox() {
  const mails = [];
  const port = await freePort();
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    onData: async (stream, _session, done) => {
      mails.push((await stream.toArray()).join(''));
      done();
    },
  });
  server.listen(port, '127.0.0.1');
  afterAll(() => server.close());
  return { mails, url: `smtp://127.0.0.1:${port}` };
}
