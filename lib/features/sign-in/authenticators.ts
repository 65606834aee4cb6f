import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { englishOnly } from '@/lib/base/language';
import { portal, PorticoError, readSettings, type RunOperation } from '@/lib/base/platform';
import { type HandshakeAuthenticator, loadExtension } from '@/lib/definitions/extensions';
import type { Identity } from '@/lib/model/access';
import { basicAuthenticator } from './basic';
import { directoryUser } from './ldap';
import { negotiateAuthenticator } from './negotiate';

type Authenticators = Map<string, HandshakeAuthenticator<Identity>>;

declare module '@/lib/base/platform/portal' {
  interface Portal {
    authenticators?: Promise<Authenticators>;
  }
}

async function loadCustomAuthenticator(name: string): Promise<HandshakeAuthenticator> {
  const folder = join(readSettings().dataFolder, 'config', 'handshake');
  if (!existsSync(join(folder, `${name}.js`))) {
    throw new PorticoError(
      400,
      englishOnly(
        'invalid_setting',
        `PORTICO_HANDSHAKE names "${name}", which is not basic or negotiate, and the data folder has no config/handshake/${name}.js.`,
      ),
    );
  }
  const loaded = (await loadExtension(folder, `${name}.js`)) as Partial<HandshakeAuthenticator> | undefined;
  if (!loaded?.requestAuthentication || !loaded.doAuthentication) {
    throw new PorticoError(
      400,
      englishOnly(
        'invalid_setting',
        `config/handshake/${name}.js must export an object with requestAuthentication and doAuthentication.`,
      ),
    );
  }
  return loaded as HandshakeAuthenticator;
}

/** A name that a handshake vouches for is one of the directory, never that of a local account. */
function withDirectoryLookup(authenticator: HandshakeAuthenticator): HandshakeAuthenticator<Identity> {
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

async function authenticatorNamed(name: string, run: RunOperation): Promise<HandshakeAuthenticator<Identity>> {
  if (name === 'basic') return basicAuthenticator(run);
  if (name === 'negotiate') return withDirectoryLookup(negotiateAuthenticator());
  return withDirectoryLookup(await loadCustomAuthenticator(name));
}

async function readAuthenticators(run: RunOperation): Promise<Authenticators> {
  const authenticators: Authenticators = new Map();
  for (const name of readSettings().handshakes) authenticators.set(name, await authenticatorNamed(name, run));
  return authenticators;
}

/** Those of PORTICO_HANDSHAKE, loaded once. */
export function loadAuthenticators(run: RunOperation): Promise<Authenticators> {
  const current = portal();
  current.authenticators ??= readAuthenticators(run);
  return current.authenticators;
}
