import type { ReactNode } from 'react';
import { People } from '@/components/access/people/people';
import { operations } from '@/lib/entry/portal';
import { Frame } from '../../frame';
import { guardScreen } from '../guard-screen';

export default async function PeoplePage(): Promise<ReactNode> {
  return <Frame>{await guardScreen(operations.listUsers, { limit: 1 }, <People />)}</Frame>;
}
