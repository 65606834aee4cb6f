import type { ReactNode } from 'react';
import { Analytics } from '@/components/monitor/analytics';
import { operations } from '@/lib/entry/portal';
import { Frame } from '../../frame';
import { guardScreen } from '../guard-screen';

export default async function AnalyticsPage(): Promise<ReactNode> {
  return <Frame>{await guardScreen(operations.listReportChannels, {}, <Analytics />)}</Frame>;
}
