import type { ReactNode } from 'react';
import { UserScreen } from '@/components/access/people/user-screen';
import { operations } from '@/lib/entry/portal';
import { Frame } from '../../../../frame';
import { guarded, type IdProps } from '../../../guarded';

export default async function User({ params }: IdProps): Promise<ReactNode> {
  const { id } = await params;
  return <Frame>{await guarded(operations.getUser, { id }, <UserScreen id={id} />)}</Frame>;
}
