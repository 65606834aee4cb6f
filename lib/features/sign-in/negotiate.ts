import { englishOnly } from '@/lib/base/language';
import { errorMessage, PorticoError, readSettings } from '@/lib/base/platform';
import type { HandshakeAuthenticator } from '@/lib/definitions/extensions';

/** The part of the `kerberos` package that is used. It is no dependency of Portico's, so its own types are absent. */
interface Kerberos {
  initializeServer(
    service: string,
  ): Promise<{ step(token: string): Promise<unknown>; username: string; response: string | null }>;
}

function loadKerberos(): Kerberos {
  const { dataFolder, home } = readSettings();
  // Asked for at run time, so that no bundler looks for the package.
  const require = process.getBuiltinModule('node:module').createRequire(`${home}/`);
  try {
    return require(require.resolve('kerberos', { paths: [dataFolder, home] })) as Kerberos;
  } catch (error) {
    const advice = `Run "npm install --prefix ${dataFolder} kerberos@7".`;
    throw new PorticoError(
      500,
      englishOnly(
        'invalid_setting',
        `PORTICO_HANDSHAKE names negotiate, which needs the kerberos package (${errorMessage(error).split('\n')[0]}). ${advice}`,
      ),
    );
  }
}

/** SPNEGO with Kerberos. The keys are in the keytab that KRB5_KTNAME names. */
export function negotiateAuthenticator(): HandshakeAuthenticator {
  const kerberos = loadKerberos();
  return {
    requestAuthentication: () => ({ headers: { 'www-authenticate': 'Negotiate' } }),
    async doAuthentication({ headers }) {
      const token = /^Negotiate +([A-Za-z0-9+/]+=*)$/i.exec(headers.get('authorization') ?? '')?.[1];
      if (!token) return undefined;
      // Without a service name, any key of the keytab will do, so one portal can answer on several hosts.
      const server = await kerberos.initializeServer('');
      await server.step(token);
      const [, login, realm] = /^([^@/]+)@([^@]+)$/.exec(server.username) ?? [];
      // A trusted realm's "ana" is not our "ana".
      if (!login || realm !== readSettings().kerberosRealm) {
        throw new Error(`${server.username} is not a user of KERBEROS_REALM.`);
      }
      return {
        user: { login },
        headers: server.response ? { 'www-authenticate': `Negotiate ${server.response}` } : undefined,
      };
    },
  };
}
