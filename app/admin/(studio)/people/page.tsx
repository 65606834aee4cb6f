import type { ReactNode } from 'react';
import { People } from '@/components/studio/people/people';
import { operations } from '@/lib/portal';
import { Frame } from '../../frame';
import { guarded } from '../guarded';

export default async function PeoplePage(): Promise<ReactNode> {
  return <Frame>{await guarded('/admin/people', operations.listUsers, { limit: 1 }, <People />)}</Frame>;
}
