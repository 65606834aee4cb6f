import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Identity } from '@/lib/model/access';
import { loadExtension, type HandshakeAuthenticator } from '@/lib/definitions/extensions';
import { englishOnly } from '@/lib/base/language';
import { PorticoError, processWide, readSettings, type RunOperation } from '@/lib/base/platform';
import { basicAuthenticator } from './basic';
import { directoryUser } from './ldap';
import { negotiateAuthenticator } from './negotiate';

async function ownAuthenticator(name: string): Promise<HandshakeAuthenticator> {
  const folder = join(readSettings().dataFolder, 'config', 'handshake');
  if (!existsSync(join(folder, `${name}.js`)))
    throw new PorticoError(
      400,
      englishOnly(
        'invalid_setting',
        `PORTICO_HANDSHAKE names "${name}", which is not basic or negotiate, and the data folder has no config/handshake/${name}.js.`,
      ),
    );
  const loaded = (await loadExtension(folder, `${name}.js`)) as Partial<HandshakeAuthenticator> | undefined;
  if (!loaded?.requestAuthentication || !loaded.doAuthentication)
    throw new PorticoError(
      400,
      englishOnly(
        'invalid_setting',
        `config/handshake/${name}.js must export an object with requestAuthentication and doAuthentication.`,
      ),
    );
  return loaded as HandshakeAuthenticator;
}

/** A name that a handshake vouches for is one of the directory, never that of a local account. */
function inDirectory(authenticator: HandshakeAuthenticator): HandshakeAuthenticator<Identity> {
  return {
    oncePerSession: authenticator.oncePerSession,
    requestAuthentication: (request) => authenticator.requestAuthentication(request),
    async doAuthentication(request, note) {
      const outcome = await authenticator.doAuthentication(request, note);
      if (!outcome || !('user' in outcome)) return outcome;
      const user = await directoryUser(outcome.user.login);
      if (!user) throw new Error(`LDAP does not know ${outcome.user.login}.`);
      return { ...outcome, user };
    },
  };
}

/** Those of PORTICO_HANDSHAKE, loaded once. */
export function loadAuthenticators(run: RunOperation): Promise<Map<string, HandshakeAuthenticator<Identity>>> {
  return processWide('authenticators', async () => {
    const loaded = new Map<string, HandshakeAuthenticator<Identity>>();
    for (const name of readSettings().handshakes) {
      if (name === 'basic') loaded.set(name, basicAuthenticator(run));
      else
        loaded.set(name, inDirectory(name === 'negotiate' ? negotiateAuthenticator() : await ownAuthenticator(name)));
    }
    return loaded;
  });
}
