import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { FormEditor } from '@/components/builder/form/form-editor';
import { TYPES_PATH } from '@/lib/base/routing';
import { operations, run } from '@/lib/entry/portal';
import { localesOf } from '@/lib/model/structure';
import { currentWebsite } from '../../../current-website';
import { Frame } from '../../../frame';
import { renderRefusal } from '../../../open-screen';
import { requireUser } from '../../../require-user';
import type { IdProps } from '../../guard-screen';

export default async function FormPage({ params }: IdProps): Promise<ReactNode> {
  const { id } = await params;
  const actor = await requireUser();
  let stored;
  try {
    stored = await run(operations.getBlueprint, { id }, { actor });
  } catch (error) {
    return <Frame>{await renderRefusal(error)}</Frame>;
  }
  if (stored.blueprint.kind !== 'form') redirect(`${TYPES_PATH}/${id}`);
  const openId = stored.instances[0]?.id;
  const website = await currentWebsite(openId);
  return (
    <Frame openId={openId}>
      <FormEditor key={id} id={id} locales={localesOf(website)} />
    </Frame>
  );
}
