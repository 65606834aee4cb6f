import type { ReactNode } from 'react';
import { System } from '@/components/system/system';
import { operations } from '@/lib/entry/portal';
import { Frame } from '../../frame';
import { guarded } from '../guarded';

export default async function SystemPage(): Promise<ReactNode> {
  return <Frame>{await guarded(operations.listWebhooks, {}, <System />)}</Frame>;
}
