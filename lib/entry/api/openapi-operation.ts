import { z } from 'zod';
import { GUEST, type Operation, type Permission, type Route } from '@/lib/base/platform';
import { type JsonSchema, SCHEMA_PREFIX, schemaRef } from '@/lib/definitions/fields';
import type { NamedSchemas } from '@/lib/features/content-types';
import { couldHave } from '@/lib/model/access';
import { MAX_KEY_LENGTH } from './idempotency-keys';

export interface OpenApiParameter {
  name: string;
  in: 'path' | 'query' | 'header';
  required: boolean;
  description?: string;
  style?: 'deepObject';
  explode?: boolean;
  schema: JsonSchema;
}

type Content = Record<string, { schema?: JsonSchema } | undefined>;

export interface OpenApiOperation {
  operationId: string;
  summary: string;
  description: string;
  tags: string[];
  security: { token?: [] }[];
  'x-permission': Permission;
  parameters: OpenApiParameter[];
  requestBody?: { required: boolean; content: Content };
  responses: Record<string, { description: string; headers?: object; content?: Content }>;
}

const FILE_BODY = { required: true, content: { 'application/octet-stream': {} } };

const IDEMPOTENCY_KEY: OpenApiParameter = {
  name: 'Idempotency-Key',
  in: 'header',
  required: false,
  description: 'For a day, a repeat of the request with this key changes nothing, and gets the first answer',
  schema: { type: 'string', minLength: 1, maxLength: MAX_KEY_LENGTH },
};

const IF_NONE_MATCH: OpenApiParameter = {
  name: 'If-None-Match',
  in: 'header',
  required: false,
  description: 'The `ETag` of an earlier answer. While that answer still holds, the status is 304',
  schema: { type: 'string' },
};

const ETAG = { ETag: { description: 'For `If-None-Match`', schema: { type: 'string' } } };

const REPLAYED = {
  'Idempotent-Replayed': {
    description: 'With an `Idempotency-Key`: whether this is the answer to an earlier request',
    schema: { type: 'boolean' },
  },
};

const asJson = (schema: JsonSchema): { content: Content } => ({ content: { 'application/json': { schema } } });

export function jsonSchema(schema: z.ZodType, io: 'input' | 'output'): JsonSchema {
  return { ...z.toJSONSchema(schema, { io, unrepresentable: 'any' }), $schema: undefined };
}

const isItem = ({ properties }: JsonSchema): boolean => Boolean(properties?.contentType && properties.fields);

/**
 * The schema as a part of the document. Zod's own references would lead nowhere there, so their targets move to the
 * named schemas. An item also gets the fields of its content type, if those are known.
 */
function embedded(schema: JsonSchema, name: string, named: NamedSchemas): JsonSchema {
  function revive(key: string, value: unknown): unknown {
    if (key === '$ref' && typeof value === 'string') return value.replace('#/$defs/', `${SCHEMA_PREFIX}${name}.`);
    const isTyped = named.AnyItem && typeof value === 'object' && value !== null && isItem(value as JsonSchema);
    // In `allOf`, generators would take the item for a subtype, with a `contentType` of its own.
    return isTyped ? { ...value, oneOf: [schemaRef('AnyItem')] } : value;
  }
  const { $defs = {}, ...own } = JSON.parse(JSON.stringify(schema), revive) as JsonSchema;
  for (const [id, definition] of Object.entries($defs)) named[`${name}.${id}`] = definition;
  return own;
}

function describeParameter(name: string, schema: JsonSchema, isInPath: boolean, required: boolean): OpenApiParameter {
  const parameter = {
    name,
    in: isInPath ? 'path' : 'query',
    required,
    description: schema.description,
    schema,
  } as const;
  return schema.type === 'object' ? { ...parameter, style: 'deepObject', explode: true } : parameter;
}

function describeInput(
  input: JsonSchema,
  { method, path, takesFile }: Route,
): Pick<OpenApiOperation, 'parameters' | 'requestBody'> {
  const isInPath = (name: string): boolean => path.includes(`{${name}}`);
  const hasBody = !takesFile && (method === 'POST' || method === 'PATCH');
  const properties = Object.entries(input.properties ?? {}).filter(([name]) => !takesFile || name !== 'body');
  const body = {
    ...input,
    properties: Object.fromEntries(properties.filter(([name]) => !isInPath(name))),
    required: input.required?.filter((name) => !isInPath(name)),
  };
  const jsonBody = hasBody ? { required: true, ...asJson(body) } : undefined;
  const parameters = properties
    .filter(([name]) => isInPath(name) || !hasBody)
    .map(([name, schema]) =>
      describeParameter(name, schema as JsonSchema, isInPath(name), input.required?.includes(name) ?? false),
    );
  return { parameters, requestBody: takesFile ? FILE_BODY : jsonBody };
}

/** @param named the document's named schemas, to which it adds those that it refers to */
export function describeOperation(operation: Operation, route: Route, named: NamedSchemas): OpenApiOperation {
  const { name, summary, permission, refusesLimitedTokens } = operation;
  const operationId = name.replace(/[:-](\w)/g, (_, letter: string) => letter.toUpperCase());
  const input = embedded(jsonSchema(operation.input, 'input'), `${operationId}.input`, named);
  const output = operation.output && embedded(jsonSchema(operation.output, 'output'), `${operationId}.output`, named);
  const { parameters, requestBody } = describeInput(input, route);
  const status = route.status ?? 200;
  const success: OpenApiOperation['responses'][string] = { description: 'Success', ...(output && asJson(output)) };
  const responses = { [status]: success, default: { description: 'An error', ...asJson(schemaRef('Error')) } };
  if (route.method === 'GET') {
    parameters.push(IF_NONE_MATCH);
    success.headers = ETAG;
    responses[304] = { description: 'The answer that `If-None-Match` names still holds' };
  }
  if (route.method === 'POST' && operation.kind !== 'read') {
    parameters.push(IDEMPOTENCY_KEY);
    success.headers = REPLAYED;
  }
  return {
    operationId,
    summary,
    description: `Permission: ${permission}.${refusesLimitedTokens ? ' A token with limits cannot call it.' : ''}`,
    tags: name.split(':', 1),
    security: couldHave(GUEST, permission) ? [{}, { token: [] }] : [{ token: [] }],
    'x-permission': permission,
    parameters,
    requestBody,
    responses,
  };
}
