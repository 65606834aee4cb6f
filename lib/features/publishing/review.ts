import { defineOperation } from '@/lib/base/platform';
import { userNames } from '@/lib/model/access';
import { openItem } from '@/lib/model/content';
import { diffVersions } from './history-operations';
import { forEditorsOfItem, itemInput, languageInput } from './item-input';

export const describeReview = defineOperation({
  name: 'contents:review',
  summary: 'Tell what an item that awaits a decision would change on the site. Nothing for any other item',
  ...forEditorsOfItem,
  kind: 'read',
  input: itemInput.extend({ language: languageInput }),
  async handler(context, { id, locale, language }) {
    const { latest, collection } = await openItem(context, id, locale);
    const { flow } = collection;
    if (!flow.isWaiting(flow.stateOf(latest))) return undefined;
    const from = latest.publishedVersion ?? 0;
    const { fields } = await context.run(diffVersions, { id, locale: latest.locale, language, from });
    const names = await userNames(context.db, [latest.savedBy]);
    return { isNew: from === 0, by: names.get(latest.savedBy), savedAt: latest.savedAt.toISOString(), fields };
  },
});

export type ItemReview = NonNullable<Awaited<ReturnType<typeof describeReview.handler>>>;
