import type { ReactNode } from 'react';
import { TypeScreen } from '@/components/builder/type/type-screen';
import { operations } from '@/lib/entry/portal';
import { localesOf } from '@/lib/model/structure';
import { requireWebsite } from '../../../current-website';
import { Frame } from '../../../frame';
import { guardScreen, type IdProps } from '../../guard-screen';

export default async function TypePage({ params }: IdProps): Promise<ReactNode> {
  const { id } = await params;
  const website = await requireWebsite();
  const screen = <TypeScreen key={id} id={id === 'new' ? undefined : id} locales={localesOf(website)} />;
  return <Frame>{await guardScreen(operations.listContentTypes, {}, screen)}</Frame>;
}
