import { createServer } from 'node:http';
import Provider from 'oidc-provider';
import { freePort } from './processes';

/** An OpenID provider on loopback. Its sign-in page has a link for each of `accounts`, which maps subjects to claims. */
export async function startOpenIdProvider(portalOrigin, accounts) {
  const port = await freePort();
  const issuer = `http://127.0.0.1:${port}`;
  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: 'portico',
        client_secret: 'the-client-secret',
        redirect_uris: [`${portalOrigin}/api/auth/callback/oidc`],
      },
    ],
    claims: { profile: ['name', 'preferred_username', 'realm'], email: ['email'] },
    cookies: { keys: ['for the tests'] },
    features: { devInteractions: { enabled: false } },
    findAccount: (_context, sub) => ({ accountId: sub, claims: () => ({ sub, ...accounts[sub] }) }),
  });

  async function interact(request, response) {
    const accountId = new URL(request.url, issuer).searchParams.get('as');
    if (!accountId) {
      const links = [...Object.keys(accounts), 'cancel'].map((sub) => `<a href="?as=${sub}">${sub}</a>`);
      return response.setHeader('content-type', 'text/html').end(links.join(' '));
    }
    if (accountId === 'cancel') return provider.interactionFinished(request, response, { error: 'access_denied' });
    const grant = new provider.Grant({ accountId, clientId: 'portico' });
    grant.addOIDCScope('openid profile email');
    return provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  }

  const answer = provider.callback();
  const server = createServer((request, response) =>
    (request.url.startsWith('/interaction/') ? interact : answer)(request, response),
  );
  await new Promise((resolve) => server.listen(port, '127.0.0.1', resolve));
  return {
    env: { OIDC_ISSUER: issuer, OIDC_CLIENT_ID: 'portico', OIDC_CLIENT_SECRET: 'the-client-secret' },
    stop: () => {
      server.close();
      return server.closeAllConnections();
    },
  };
}
