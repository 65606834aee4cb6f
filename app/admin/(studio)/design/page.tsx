import type { ReactNode } from 'react';
import { DesignList } from '@/components/studio/design/design-list';
import { operations } from '@/lib/portal';
import { Frame } from '../../frame';
import { guarded } from '../guarded';

export default async function Design(): Promise<ReactNode> {
  return <Frame>{await guarded('/admin/design', operations.listDesigns, {}, <DesignList />)}</Frame>;
}
