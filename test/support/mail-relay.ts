import { once } from 'node:events';
import { SMTPServer } from 'smtp-server';
import { certificateFor } from './certificates';

/**
 * A mail server as providers run them: STARTTLS first, and then a password. `answers` has the refusals that it is to
 * give, by recipient, such as `[451, 'Try later']`.
 */
export async function startMailRelay() {
  const { key, cert, caFile } = certificateFor('IP:127.0.0.1');
  const relay = { mails: [], answers: {}, password: 'p@ss/word' };
  const refusal = ([responseCode, message]) => Object.assign(new Error(message), { responseCode });
  const server = new SMTPServer({
    key,
    cert,
    disableReverseLookup: true,
    closeTimeout: 100,
    onAuth: ({ username, password }, _session, done) =>
      password === relay.password ? done(null, { user: username }) : done(refusal([535, 'Authentication failed'])),
    onRcptTo: ({ address }, _session, done) => done(relay.answers[address] && refusal(relay.answers[address])),
    async onData(stream, { secure, envelope }, done) {
      const text = (await stream.toArray()).join('');
      relay.mails.push({
        secure,
        from: envelope.mailFrom.address,
        to: envelope.rcptTo.map(({ address }) => address),
        text,
      });
      done(null, 'Queued');
    },
  });
  server.on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const SMTP_URL = `smtp://portal:${encodeURIComponent(relay.password)}@127.0.0.1:${server.server.address().port}`;
  return Object.assign(relay, { env: { SMTP_URL, NODE_EXTRA_CA_CERTS: caFile }, close: () => server.close() });
}
