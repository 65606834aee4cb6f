import type { ReactNode } from 'react';
import { ApiReference } from '@/components/api-reference/api-reference';
import { Frame } from '../../frame';
import { requireUser } from '../../require-user';

export default async function ApiPage(): Promise<ReactNode> {
  await requireUser();
  return (
    <Frame>
      <ApiReference />
    </Frame>
  );
}
