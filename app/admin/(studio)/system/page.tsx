import type { ReactNode } from 'react';
import { System } from '@/components/system/system';
import { operations } from '@/lib/entry/portal';
import { Frame } from '../../frame';
import { guardScreen } from '../guard-screen';

export default async function SystemPage(): Promise<ReactNode> {
  return <Frame>{await guardScreen(operations.listWebhooks, {}, <System />)}</Frame>;
}
