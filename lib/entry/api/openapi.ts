import { z } from 'zod';
import { ALL_CODES } from '@/lib/base/language';
import { conflictSchema, GUEST, messageSchema, type Operation, type Route } from '@/lib/base/platform';
import { restOperations } from '@/lib/entry/portal';
import { couldHave } from '@/lib/model/access';
import { MAX_KEY_LENGTH } from './idempotency-keys';

export const API_BASE = '/api/v1';

type JsonSchema = z.core.JSONSchema.BaseSchema;

const errorSchema = z.object({
  error: z.object({
    statusCode: z.int(),
    code: z
      .string()
      .meta({ description: 'A stable name for what went wrong. Later releases add more', examples: ALL_CODES }),
    message: z.string().describe('In English. Its wording may change'),
    parameters: z.record(z.string(), z.unknown()).describe('The values that the message holds'),
    fields: z.record(z.string(), z.string()).optional().describe('What is wrong with each invalid value'),
    fieldErrors: z.record(z.string(), messageSchema).optional().describe('The same, as codes and their parameters'),
    conflict: conflictSchema.optional().describe('With `stale_version`, where the request had a `revision`'),
    details: z
      .record(z.string(), z.unknown())
      .optional()
      .describe('The `plan` as it now is, or a `review` of consequences'),
  }),
});

function jsonSchema(schema: z.ZodType, io: 'input' | 'output'): JsonSchema {
  return { ...z.toJSONSchema(schema, { io, unrepresentable: 'any' }), $schema: undefined };
}

const asJson = (schema: JsonSchema): object => ({ content: { 'application/json': { schema } } });

const FILE_BODY = { required: true, content: { 'application/octet-stream': {} } };

const IDEMPOTENCY_KEY = {
  name: 'Idempotency-Key',
  in: 'header',
  required: false,
  description: 'For a day, a repeat of the request with this key changes nothing, and gets the first answer',
  schema: { type: 'string', minLength: 1, maxLength: MAX_KEY_LENGTH },
};

function describeOperation(operation: Operation, { method, path, status = 200, takesFile }: Route): object {
  const input = jsonSchema(operation.input, 'input');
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
    .map(([name, schema]) => ({
      name,
      in: isInPath(name) ? 'path' : 'query',
      required: input.required?.includes(name) ?? false,
      schema,
    }));
  return {
    operationId: operation.name.replace(/[:-](\w)/g, (_, letter: string) => letter.toUpperCase()),
    summary: operation.summary,
    description: `Permission: ${operation.permission}.`,
    tags: [operation.name.split(':')[0]],
    security: couldHave(GUEST, operation.permission) ? [{}, { token: [] }] : [{ token: [] }],
    parameters: method === 'POST' && operation.kind !== 'read' ? [...parameters, IDEMPOTENCY_KEY] : parameters,
    requestBody: takesFile ? FILE_BODY : jsonBody,
    responses: {
      [status]: { description: 'Success', ...(operation.output && asJson(jsonSchema(operation.output, 'output'))) },
      default: { description: 'An error', ...asJson({ $ref: '#/components/schemas/Error' }) },
    },
  };
}

export function openApiDocument(): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const operation of restOperations) {
    const { route } = operation;
    if (!route) continue;
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: describeOperation(operation, route) };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Portico', version: '1' },
    servers: [{ url: API_BASE }],
    paths,
    components: {
      schemas: { Error: jsonSchema(errorSchema, 'output') },
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
    },
  };
}
