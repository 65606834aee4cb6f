import type { ReactNode } from 'react';
import { Frame } from '@/app/admin/frame';
import { AnswerScreen } from '@/components/answers/answer-screen';
import { operations } from '@/lib/entry/portal';
import { guardScreen } from '../../../guard-screen';

interface Props {
  params: Promise<{ id: string; answerId: string }>;
}

export default async function AnswerPage({ params }: Props): Promise<ReactNode> {
  const { id, answerId } = await params;
  const screen = <AnswerScreen key={answerId} id={answerId} />;
  return <Frame openId={id.toUpperCase()}>{await guardScreen(operations.getAnswer, { id: answerId }, screen)}</Frame>;
}
