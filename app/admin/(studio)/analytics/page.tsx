import type { ReactNode } from 'react';
import { Analytics } from '@/components/monitor/analytics';
import { operations } from '@/lib/entry/portal';
import { Frame } from '../../frame';
import { guarded } from '../guarded';

export default async function AnalyticsPage(): Promise<ReactNode> {
  return <Frame>{await guarded(operations.listReportChannels, {}, <Analytics />)}</Frame>;
}
