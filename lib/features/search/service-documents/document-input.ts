import { z } from 'zod';
import { ALL_USERS, idSchema, zodMessage } from '@/lib/base/platform';
import { instantSchema, isSafeAddress } from '@/lib/definitions/fields';
import { localeSchema } from '@/lib/model/structure';
import { tidyTopics } from '../indexing/item-text';

const MAX_FIELDS = 50;

/** A text from another system is cut, so that one long text does not refuse all the others. */
const cutTo = (length: number): z.ZodString => z.string().overwrite((text) => text.slice(0, length).toWellFormed());

export const keySchema = z.string().min(1).max(500);

const value = z.union([z.string().max(200), z.number(), z.boolean()]);

export const fieldNameSchema = z.string().regex(/^\w{1,50}$/);
export const fieldValuesSchema = z.union([value, z.array(value).max(100)]);

export const documentSchema = z.strictObject({
  id: keySchema,
  locale: localeSchema,
  title: cutTo(1000).min(1),
  summary: cutTo(5000).default(''),
  text: cutTo(100_000).default(''),
  url: z.string().max(2000).refine(isSafeAddress, zodMessage('not_a_safe_address')),
  date: z.union([z.iso.date(), instantSchema.transform((date) => date.toISOString())]).optional(),
  topics: z.array(z.string()).overwrite(tidyTopics).default([]),
  fields: z
    .record(fieldNameSchema, fieldValuesSchema)
    .refine((fields) => Object.keys(fields).length <= MAX_FIELDS, zodMessage('invalid_value'))
    .default({}),
  audience: z.array(idSchema).max(1000).default([ALL_USERS]),
  until: instantSchema.optional(),
});

/** The service's code decides what goes into its documents, for anyone who can use the instance. */
export const inInstance = {
  permission: 'VIEW',
  on: ({ serviceInstanceId }: { serviceInstanceId: string }) => serviceInstanceId,
} as const;
