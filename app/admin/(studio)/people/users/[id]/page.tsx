import type { ReactNode } from 'react';
import { UserScreen } from '@/components/access/people/user-screen';
import { operations } from '@/lib/entry/portal';
import { Frame } from '../../../../frame';
import { guardScreen, type IdProps } from '../../../guard-screen';

export default async function User({ params }: IdProps): Promise<ReactNode> {
  const { id } = await params;
  return <Frame>{await guardScreen(operations.getUser, { id }, <UserScreen id={id} />)}</Frame>;
}
