import type { ReactNode } from 'react';
import { FormsScreen } from '@/components/builder/form/forms-screen';
import { localesOf } from '@/lib/model/structure';
import { requireWebsite } from '../../current-website';
import { Frame } from '../../frame';

export default async function FormsPage(): Promise<ReactNode> {
  const website = await requireWebsite();
  return (
    <Frame>
      <FormsScreen key={website.id} locales={localesOf(website)} />
    </Frame>
  );
}
