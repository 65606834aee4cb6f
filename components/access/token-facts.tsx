'use client';

import type { ReactNode } from 'react';
import type { Item } from '@/components/kit/calls';
import { Badge } from '@/components/kit/screen';
import { useLanguage, useTimeZone, useTranslate } from '@/components/ui/language';
import { languageTag } from '@/lib/base/language';

interface Props {
  token: Item<'listTokens'>;
}

function useDayFormat(): (iso: string) => string {
  const tag = languageTag(useLanguage());
  const timeZone = useTimeZone() ?? 'UTC';
  return (iso) => new Date(iso).toLocaleDateString(tag, { dateStyle: 'medium', timeZone });
}

export function TokenLimits({ token: { isReadOnly, channelName, expiresAt, isExpired } }: Props): ReactNode {
  const t = useTranslate();
  const formatDay = useDayFormat();
  return (
    <span className="flex flex-wrap gap-1.5 wrap-anywhere *:max-w-64 *:whitespace-normal">
      <Badge>{isReadOnly ? t('Read only') : t('Read and write')}</Badge>
      <Badge>{channelName ? t('Only in “{0}”', channelName) : t('All sections')}</Badge>
      {expiresAt && !isExpired && <Badge>{t('Expires on {0}', formatDay(expiresAt))}</Badge>}
      {expiresAt && isExpired && <Badge tone="bad">{t('Expired on {0}', formatDay(expiresAt))}</Badge>}
    </span>
  );
}

/** Only the day, since a use is noted at most once an hour. */
export function LastUse({ token: { lastUsedAt } }: Props): ReactNode {
  const t = useTranslate();
  const formatDay = useDayFormat();
  return lastUsedAt ? t('Last used on {0}', formatDay(lastUsedAt)) : t('No use recorded');
}
