import { useState } from 'react';
import type { Item } from '@/components/kit/calls';

export interface Period {
  channelId?: string;
  days: number;
  from?: string;
  until?: string;
}

const STORAGE_KEY = 'portico.period';

/** Storage may be forbidden. */
function readPeriod(): Period {
  try {
    return { days: 30, ...(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '{}') as Partial<Period>) };
  } catch {
    return { days: 30 };
  }
}

/** The period and channel of all reports, which the browser's tab keeps from screen to screen. */
export function usePeriod(channels: Item<'listReportChannels'>[]): [Period, (period: Period) => void] {
  const [chosen, setChosen] = useState(readPeriod);
  function choose(period: Period): void {
    setChosen(period);
    try {
      sessionStorage.setItem(STORAGE_KEY, JSON.stringify(period));
    } catch {
      // It then lasts as long as this screen.
    }
  }
  const channel = channels.find(({ id }) => id === chosen.channelId) ?? channels[0];
  return [{ ...chosen, channelId: channel?.id }, choose];
}
