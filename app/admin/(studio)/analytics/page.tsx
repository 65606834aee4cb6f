import type { ReactNode } from 'react';
import { Analytics } from '@/components/studio/analytics/analytics';
import { operations } from '@/lib/portal';
import { Frame } from '../../frame';
import { guarded } from '../guarded';

export default async function AnalyticsPage(): Promise<ReactNode> {
  return <Frame>{await guarded('/admin/analytics', operations.listReportChannels, {}, <Analytics />)}</Frame>;
}
