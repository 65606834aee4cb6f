import { isUtf8 } from 'node:buffer';
import { type RunOperation, visitorAddress } from '@/lib/base/platform';
import type { HandshakeAuthenticator, HandshakeChallenge } from '@/lib/definitions/extensions';
import type { Identity } from '@/lib/model/access';
import { checkPassword } from './check-password';

const MAX_ATTEMPTS = 3;

const challenge = (failures: number): HandshakeChallenge => ({
  headers: { 'www-authenticate': 'Basic realm="Portico", charset="UTF-8"' },
  note: String(failures),
});

/** HTTP Basic, against the same passwords as the sign-in form. */
export function basicAuthenticator(run: RunOperation): HandshakeAuthenticator<Identity> {
  return {
    requestAuthentication: () => challenge(0),
    async doAuthentication({ headers }, note) {
      const encoded = /^Basic +(\S+)$/i.exec(headers.get('authorization') ?? '')?.[1];
      if (!encoded) return undefined;
      const bytes = Buffer.from(encoded, 'base64');
      const [login = '', ...rest] = bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1').split(':');
      const attempt = { login, password: rest.join(':'), address: visitorAddress(headers), method: 'basic' };
      const user = await checkPassword(run, attempt);
      if (user) return { user };
      const failures = Number(note) + 1;
      return failures < MAX_ATTEMPTS ? { challenge: challenge(failures) } : undefined;
    },
  };
}
