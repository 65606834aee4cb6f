import { z } from 'zod';
import { idSchema } from '@/lib/base/platform';
import { instanceOfItem } from '@/lib/model/content';
import { localeSchema } from '@/lib/model/structure';

/** What the operations for those who edit one item have in common. */
export const forEditorsOfItem = { permission: 'EDIT_SERVICE_INSTANCE_CONTENT', on: instanceOfItem } as const;

export const itemInput = z.object({
  id: idSchema,
  locale: localeSchema.optional().describe('By default, the website’s first that the item has'),
});

export const languageInput = localeSchema.default('en_US').describe('Of the names in the answer');
