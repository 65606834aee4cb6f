import type { ReactNode } from 'react';
import { GroupScreen } from '@/components/access/people/group-screen';
import { operations } from '@/lib/entry/portal';
import { Frame } from '../../../../frame';
import { guardScreen, type IdProps } from '../../../guard-screen';

export default async function Group({ params }: IdProps): Promise<ReactNode> {
  const { id } = await params;
  return <Frame>{await guardScreen(operations.getGroup, { id }, <GroupScreen id={id} />)}</Frame>;
}
