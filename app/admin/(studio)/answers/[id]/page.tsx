import type { ReactNode } from 'react';
import { InboxScreen } from '@/components/answers/inbox-screen';
import { operations } from '@/lib/entry/portal';
import { Frame } from '../../../frame';
import { guardScreen, type IdProps } from '../../guard-screen';

export default async function InboxPage({ params }: IdProps): Promise<ReactNode> {
  const id = (await params).id.toUpperCase();
  const screen = <InboxScreen key={id} formId={id} />;
  return <Frame openId={id}>{await guardScreen(operations.listAssignees, { id }, screen)}</Frame>;
}
