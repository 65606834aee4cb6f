import { type ExternalUser, loginSchema } from '@/lib/model/access';

type Claims = Record<string, unknown>;

/** A name may hold dots itself, as a URL does, or be a path such as `realm_access.roles`. */
function claimNamed(claims: Claims, name: string): unknown {
  return claims[name] ?? name.split('.').reduce<unknown>((outer, key) => (outer as Claims | undefined)?.[key], claims);
}

export function identityOfClaims(claims: Claims, issuer: string, groupsClaim: string): ExternalUser {
  const text = (name: string): string | undefined => (typeof claims[name] === 'string' ? claims[name] : undefined);
  const logins = ['preferred_username', 'email', 'sub'].map(text);
  return {
    source: 'oidc',
    externalId: `${issuer} ${text('sub')}`,
    login: logins.find((login) => loginSchema.safeParse(login).success) ?? 'user',
    name: text('name'),
    email: text('email'),
    groupNames: [claimNamed(claims, groupsClaim)].flat().filter((name) => typeof name === 'string'),
  };
}
