import type { Item } from '@/components/kit/calls';
import type { Translate } from '@/lib/base/language';

export type Goal = Item<'listGoals'>;

export const typeNames = (t: Translate): Record<Goal['type'], string> => ({
  form: t('A form is sent'),
  download: t('A file is downloaded'),
  page: t('A page is reached'),
  event: t('An event occurs'),
});
