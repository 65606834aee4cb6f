import { z } from 'zod';
import { idSchema } from '@/lib/base/platform';
import { hostSchema, localeSchema, timeZoneSchema } from '@/lib/model/structure';

export const MEMBER_RULES = ['all', 'groups', 'existingGroups', 'localGroups'] as const;

const members = z.enum(MEMBER_RULES).default('all');

export const importOptions = {
  channelId: idSchema.optional().describe('The channel to import below, or to update'),
  action: z
    .enum(['child', 'update', 'content'])
    .optional()
    .describe('By default `update` if the portal has the channel'),
  preserveIds: z.boolean().default(true).describe('Always, unless a .lec is imported as a child'),
  content: z.boolean().default(true),
  styles: z.enum(['abort', 'update', 'keep']).default('abort').describe('For a style that differs here'),
  newMembers: members.describe('Whom new groups and access lists of a .lec take'),
  existingMembers: members.describe('Who is replaced in those that exist'),
  allowMissing: z.boolean().default(false),
  skip: z
    .array(z.string())
    .default([])
    .describe('Ids to leave as they are; `ID:properties` for a channel without what it holds'),
  templateId: idSchema.optional().describe('A template that is here, to take the place of those that are not'),
  host: hostSchema.optional().describe('The canonical host of the imported website'),
  locale: localeSchema.optional().describe('The default locale of a structure folder’s website'),
  timeZone: timeZoneSchema.optional().describe('Of a structure folder’s website'),
  simulate: z.boolean().default(false),
  plan: z.string().optional().describe('The `fingerprint` of a simulation. Refuse if the plan is now another'),
};

export type ImportOptions = z.infer<z.ZodObject<typeof importOptions>>;
