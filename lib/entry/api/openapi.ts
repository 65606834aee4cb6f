import { z } from 'zod';
import { ALL_CODES } from '@/lib/base/language';
import { conflictSchema, messageSchema } from '@/lib/base/platform';
import { API_BASE } from '@/lib/base/routing';
import { restOperations } from '@/lib/entry/portal';
import type { NamedSchemas } from '@/lib/features/content-types';
import { describeOperation, jsonSchema, type OpenApiOperation } from './openapi-operation';

export interface OpenApiDocument {
  openapi: string;
  info: { title: string; version: string };
  servers: { url: string }[];
  paths: Record<string, Record<string, OpenApiOperation>>;
  components: { schemas: NamedSchemas; securitySchemes: object };
}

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

/** @param contentSchemas those of the content types and blocks that the caller may know of */
export function openApiDocument(contentSchemas: NamedSchemas = {}): OpenApiDocument {
  const schemas = { Error: jsonSchema(errorSchema, 'output'), ...contentSchemas };
  const paths: OpenApiDocument['paths'] = {};
  for (const operation of restOperations) {
    const { route } = operation;
    if (!route) continue;
    const described = describeOperation(operation, route, schemas);
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: described };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Portico', version: '1' },
    servers: [{ url: API_BASE }],
    paths,
    components: { schemas, securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  };
}
