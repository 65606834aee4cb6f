import { z } from 'zod';
import { englishOnly } from '@/lib/base/language';
import { PorticoError } from './errors';

const optional = z.string().optional();

export const signOnEnvironment = z.object({
  OIDC_ISSUER: z.url({ protocol: /^https?$/, error: 'an address such as https://id.example.org' }).optional(),
  OIDC_CLIENT_ID: optional,
  OIDC_CLIENT_SECRET: optional,
  OIDC_NAME: optional,
  OIDC_SCOPES: z.string().default('openid profile email'),
  OIDC_GROUPS_CLAIM: z.string().default('groups'),
  LDAP_URL: z
    .string()
    .regex(/^ldaps?:\/\/[^/@]+\/?$/, 'an address such as ldaps://ldap.example.org')
    .optional(),
  LDAP_BASE_DN: optional,
  LDAP_BIND_DN: optional,
  LDAP_BIND_PASSWORD: optional,
  LDAP_USER_FILTER: z
    .string()
    .includes('{login}', 'a filter that holds {login}')
    .default('(|(uid={login})(sAMAccountName={login}))'),
  LDAP_START_TLS: z.stringbool('true or false').default(false),
  PORTICO_HANDSHAKE: z
    .string()
    .regex(/^[\w-]+( *, *[\w-]+)*$/, 'names with commas between them, such as negotiate,basic')
    .optional(),
  KERBEROS_REALM: optional,
});

type Values = z.output<typeof signOnEnvironment>;

export interface SignOnSettings {
  oidc?: { issuer: string; clientId: string; clientSecret: string; name?: string; scopes: string; groupsClaim: string };
  ldap?: { url: string; baseDn: string; bindDn?: string; bindPassword: string; userFilter: string; startTls: boolean };
  /** The handshake authenticators, in the order in which they are tried. */
  handshakes: string[];
  kerberosRealm?: string;
}

export function signOnSettings(values: Values): SignOnSettings {
  const handshakes = values.PORTICO_HANDSHAKE?.split(/ *, */) ?? [];
  return {
    oidc: oidcSettings(values),
    ldap: ldapSettings(values),
    handshakes,
    kerberosRealm: handshakes.includes('negotiate')
      ? requireValue(values, 'KERBEROS_REALM', 'PORTICO_HANDSHAKE names negotiate')
      : undefined,
  };
}

function oidcSettings(values: Values): SignOnSettings['oidc'] {
  if (!values.OIDC_ISSUER) return undefined;
  return {
    issuer: values.OIDC_ISSUER,
    clientId: requireValue(values, 'OIDC_CLIENT_ID', 'OIDC_ISSUER is'),
    clientSecret: requireValue(values, 'OIDC_CLIENT_SECRET', 'OIDC_ISSUER is'),
    name: values.OIDC_NAME,
    scopes: values.OIDC_SCOPES,
    groupsClaim: values.OIDC_GROUPS_CLAIM,
  };
}

function ldapSettings(values: Values): SignOnSettings['ldap'] {
  if (!values.LDAP_URL) return undefined;
  return {
    url: values.LDAP_URL,
    baseDn: requireValue(values, 'LDAP_BASE_DN', 'LDAP_URL is'),
    bindDn: values.LDAP_BIND_DN,
    bindPassword: values.LDAP_BIND_DN ? requireValue(values, 'LDAP_BIND_PASSWORD', 'LDAP_BIND_DN is') : '',
    userFilter: values.LDAP_USER_FILTER,
    startTls: values.LDAP_START_TLS,
  };
}

function requireValue(values: Values, name: keyof Values, reason: string): string {
  if (!values[name]) {
    throw new PorticoError(400, englishOnly('invalid_setting', `${name} must be set, because ${reason}.`));
  }
  return String(values[name]);
}
