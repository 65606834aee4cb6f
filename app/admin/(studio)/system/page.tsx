import type { ReactNode } from 'react';
import { System } from '@/components/studio/system/system';
import { operations } from '@/lib/portal';
import { Frame } from '../../frame';
import { guarded } from '../guarded';

export default async function SystemPage(): Promise<ReactNode> {
  return <Frame>{await guarded('/admin/system', operations.listWebhooks, {}, <System />)}</Frame>;
}
