import type { ReactNode } from 'react';
import { PersonScreen } from '@/components/answers/person-screen';
import { Frame } from '../../frame';
import { requireUser } from '../../require-user';

export default async function PersonsAnswersPage(): Promise<ReactNode> {
  await requireUser();
  return (
    <Frame>
      <PersonScreen />
    </Frame>
  );
}
