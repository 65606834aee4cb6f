// The request that a route's form describes, as an address and as a command.
import { API_BASE } from '@/lib/base/routing';
import type { JsonSchema } from '@/lib/definitions/fields';
import type { OpenApiParameter } from '@/lib/entry/api';
import type { Route } from './use-routes';

/** What was typed for each parameter. */
export type Values = Partial<Record<string, string>>;

/**
 * A deep object is typed as it is sent, a `name[key]=value` on each line or with `&` between them.
 * Another line gets the name before it, so that the server refuses it and does not pass it over.
 */
function pairsOf({ name, style, required }: OpenApiParameter, value = ''): [string, string][] {
  if (!value) return required ? [[name, name.toUpperCase()]] : [];
  if (!style) return [[name, value]];
  const lines = value.split(new RegExp(`\n|&(?=${name}\\[)`)).filter((line) => line.trim());
  return lines.map((line) => {
    const [key = '', ...rest] = line.trim().split('=');
    return [key.startsWith(`${name}[`) ? key : `${name}[${key}]`, rest.join('=')];
  });
}

/** A required parameter without a value is its name in capitals. */
export function addressOf({ path, parameters }: Route, values: Values): string {
  const filled = path.replace(/\{(\w+)\}/g, (_, name: string) =>
    encodeURIComponent(values[name] || name.toUpperCase()),
  );
  const pairs = parameters.flatMap((each) => (each.in === 'query' ? pairsOf(each, values[each.name]) : []));
  const query = new URLSearchParams(pairs).toString().replace(/%(5B|5D|2C|2F)/g, decodeURIComponent);
  return API_BASE + filled + (query && `?${query}`);
}

/** The least that has the schema's shape. */
function sampleOf(schema: JsonSchema | boolean | undefined): unknown {
  if (typeof schema !== 'object') return '…';
  const { type, properties = {}, required = [] } = schema;
  const [alternative] = schema.anyOf ?? schema.oneOf ?? [];
  if (alternative) return sampleOf(alternative);
  if (type === 'object') return Object.fromEntries(required.map((name) => [name, sampleOf(properties[name])]));
  const samples: Partial<Record<string, unknown>> = { array: [], boolean: true, integer: 1, number: 1 };
  return schema.const ?? schema.enum?.[0] ?? samples[String(type)] ?? '…';
}

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

export const isOpenToGuests = ({ security }: Route): boolean => security.some(({ token }) => !token);

/** It names the token by a variable, so that it can be shared. */
export function curlOf(route: Route, url: string, hasToken: boolean): string {
  const { method, requestBody } = route;
  const body = requestBody?.content['application/json']?.schema;
  const flags = [url.includes('[') && '--globoff', method !== 'GET' && `-X ${method}`];
  const lines = [
    ['curl', ...flags, quoted(url)].filter(Boolean).join(' '),
    (hasToken || !isOpenToGuests(route)) && '-H "Authorization: Bearer $TOKEN"',
    requestBody && (body ? `--json ${quoted(JSON.stringify(sampleOf(body)))}` : '--data-binary @FILE'),
  ];
  return lines.filter(Boolean).join(' \\\n  ');
}
