// What programs may rely on, one line each. A release's lines are kept, and every later one must still have them.
import { readdirSync, readFileSync } from 'node:fs';
import { openApiDocument } from '@/lib/entry/api/openapi';
import { createProgram } from '@/lib/entry/cli/program';
import { ROOT } from '../support/processes';

function schemaLines(schema, place, isInput) {
  if (!schema || typeof schema !== 'object') return [];
  const below = (inner, name) => schemaLines(inner, place + name, isInput);
  return [
    ...[schema.type ?? []].flat().map((type) => `${place}: ${type}`),
    ...(schema.enum ?? []).map((value) => `${place} = ${value}`),
    ...Object.entries(schema.properties ?? {}).flatMap(([name, inner]) => [
      `${place}.${name}${isInput && !schema.required?.includes(name) ? ' is optional' : ''}`,
      ...below(inner, `.${name}`),
    ]),
    ...below(schema.items, '[]'),
    ...below(schema.additionalProperties, '.*'),
    ...[...(schema.anyOf ?? []), ...(schema.oneOf ?? []), ...(schema.allOf ?? [])].flatMap((inner) => below(inner, '')),
  ];
}

const jsonOf = (part) => part?.content?.['application/json']?.schema;

export const apiLines = (document = openApiDocument()) =>
  Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { operationId, parameters, requestBody, responses }]) =>
      [
        `is ${operationId}`,
        ...parameters.flatMap(({ name, in: place, required, schema }) => [
          `${place} ${name}${required ? '' : ' is optional'}`,
          ...schemaLines(schema, `${place} ${name}`, true),
        ]),
        ...schemaLines(jsonOf(requestBody), 'body', true),
        ...Object.entries(responses).flatMap(([status, answer]) => [status, ...schemaLines(jsonOf(answer), status)]),
      ].map((line) => `${method.toUpperCase()} ${path} ${line}`),
    ),
  );

function commandLines(command, name = command.name()) {
  return [
    name,
    ...command.options.flatMap(({ long, argChoices = [] }) => [
      `${name} ${long}`,
      ...argChoices.map((choice) => `${name} ${long} ${choice}`),
    ]),
    ...command.commands.flatMap((inner) => commandLines(inner, `${name} ${inner.name()}`)),
  ];
}

const matches = (file, pattern) => [...readFileSync(ROOT + file, 'utf8').matchAll(pattern)].map(([, name]) => name);

export function surface() {
  const typeFiles = readdirSync(`${ROOT}lib/definitions/extensions`).filter((name) => name.endsWith('types.ts'));
  const lines = [
    ...commandLines(createProgram()),
    ...['settings', 'sign-on-settings']
      .flatMap((name) => matches(`lib/base/platform/${name}.ts`, /^ {2}([A-Z][A-Z0-9_]+):/gm))
      .map((name) => `setting ${name}`),
    ...typeFiles
      .flatMap((name) => matches(`lib/definitions/extensions/${name}`, /^export (?:interface|type) (\w+)/gm))
      .map((name) => `type ${name}`),
    ...apiLines(),
  ];
  return [...new Set(lines)];
}

/** What has gone, and what a route that was there now requires. What was required may become optional. */
export function breaksOf(present, promised) {
  const now = new Set(present);
  const then = new Set(promised);
  const routeOf = (line) => line.split(' ', 2).join(' ');
  const routes = new Set(promised.map(routeOf));
  const isRequired = (line) => /^[A-Z]+ \S+ (body\.|query )\w+$/.test(line);
  return [
    ...promised.filter((line) => !now.has(line) && !now.has(`${line} is optional`)).map((line) => `gone: ${line}`),
    ...present
      .filter((line) => isRequired(line) && routes.has(routeOf(line)) && !then.has(line))
      .map((line) => `required: ${line}`),
  ];
}
