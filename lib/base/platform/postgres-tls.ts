// Reads a URL's TLS parameters as libpq does. The driver's own reading verifies more, and knows no fallback.
import { readFileSync } from 'node:fs';
import type { ConnectionOptions } from 'node:tls';
import { englishOnly } from '@/lib/base/language';
import { withoutBrackets } from '@/lib/base/routing';
import { errorMessage, PorticoError } from './errors';

const MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];
const TLS_PARAMETER = /^(ssl\w*|uselibpqcompat|channel_binding)=/;

export interface PostgresTls {
  /** The URL without its TLS parameters. */
  connectionString: string;
  /** What to try, in this order. False is a connection without TLS. */
  attempts: (ConnectionOptions | false)[];
  enableChannelBinding: boolean;
  sslnegotiation?: 'direct';
}

function readFileOf(parameters: URLSearchParams, name: string): string | undefined {
  const path = parameters.get(name);
  if (!path || path === 'system') return undefined;
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    throw new PorticoError(
      400,
      englishOnly('invalid_setting', `The file that ${name} names cannot be read (${errorMessage(error)}).`),
    );
  }
}

function modeOf(parameters: URLSearchParams, hasAuthority: boolean): string {
  const sslmode = parameters.get('sslmode');
  // The driver's own spellings.
  const flag = parameters.get('ssl');
  if (sslmode === 'no-verify' || flag === 'no-verify') return 'require';
  if (sslmode) return sslmode;
  if (flag) return ['0', 'false'].includes(flag) ? 'disable' : 'verify-full';
  if (hasAuthority || parameters.has('sslrootcert')) return 'verify-full';
  return process.env.PGSSLMODE?.replace('no-verify', 'require') || 'prefer';
}

/** @param authority certificates in PEM, for a URL that names no file of them */
export function readPostgresTls(url: string, authority?: string): PostgresTls {
  const [, address = '', query = ''] = /^([^?]*)\??(.*)$/s.exec(url) ?? [];
  const parameters = new URLSearchParams(query);
  const otherPairs = query.split('&').filter((pair) => pair && !TLS_PARAMETER.test(pair));
  const ca = readFileOf(parameters, 'sslrootcert') ?? authority;
  const mode = modeOf(parameters, ca !== undefined);
  if (!MODES.includes(mode)) {
    throw new PorticoError(
      400,
      englishOnly('invalid_setting', `sslmode must be one of ${MODES.join(', ')}, not "${mode}".`),
    );
  }

  const tls: ConnectionOptions = {
    ca,
    cert: readFileOf(parameters, 'sslcert'),
    key: readFileOf(parameters, 'sslkey'),
    rejectUnauthorized: mode.startsWith('verify') || ca !== undefined || parameters.get('sslrootcert') === 'system',
  };
  // The driver tells Node no name where the host is an address.
  if (URL.canParse(address)) tls.host = withoutBrackets(new URL(address).hostname);
  // Anyone can get a certificate from a public authority, so there the name is always checked.
  if (mode !== 'verify-full' && ca !== undefined) tls.checkServerIdentity = () => undefined;

  const fallbacks: Record<string, PostgresTls['attempts']> = {
    disable: [false],
    allow: [false, tls],
    prefer: [tls, false],
  };
  return {
    connectionString: otherPairs.length > 0 ? `${address}?${otherPairs.join('&')}` : address,
    attempts: fallbacks[mode] ?? [tls],
    enableChannelBinding: ['prefer', 'require'].includes(parameters.get('channel_binding') ?? ''),
    sslnegotiation: parameters.get('sslnegotiation') === 'direct' ? 'direct' : undefined,
  };
}
