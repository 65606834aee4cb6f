import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { Frame } from '@/app/admin/frame';
import { parametersOf, type Query, renderRefusal } from '@/app/admin/open-screen';
import { requireUser } from '@/app/admin/require-user';
import { PageFrame } from '@/components/admin/page-frame';
import { RecentItem } from '@/components/admin/palette/recent-item';
import { FramedScreen, PanelScreen, ServiceScreen } from '@/components/admin/service-screen';
import { ConsequencesDialog } from '@/components/kit/consequences-dialog';
import { EditorScreen, hasBlockEditor } from '@/components/publishing/block-editor/editor-screen';
import {
  DONE_PARAMETER,
  FRAME_PARAMETER,
  NONCE_HEADER,
  PANEL_PARAMETER,
  RETURN_PARAMETER,
  returnPath,
} from '@/lib/base/routing';
import { run } from '@/lib/entry/portal';
import { describeReview } from '@/lib/features/publishing';
import { adminLanguage } from '@/lib/features/sign-in/session';
import { renderAdminScreen } from '@/lib/rendering/doui';

interface Props {
  params: Promise<{ serviceInstanceId: string; interfaceId: string }>;
  searchParams: Query;
}

export default async function AdminService({ params, searchParams }: Props): Promise<ReactNode> {
  const { serviceInstanceId, interfaceId } = await params;
  const query = await parametersOf(searchParams);
  const actor = await requireUser();
  const locale = query.get('locale') ?? undefined;
  const nonce = (await headers()).get(NONCE_HEADER) ?? undefined;
  const input = {
    serviceInstanceId,
    interfaceId,
    locale,
    nonce,
    language: await adminLanguage(),
    query: query.toString(),
  };
  const openId = serviceInstanceId.toUpperCase();
  let screen;
  let review;
  try {
    screen = await run(renderAdminScreen, input, { actor });
    const { item } = screen;
    if (item?.exists) {
      review = await run(describeReview, { id: item.id, locale: item.locale, language: input.language }, { actor });
    }
  } catch (error) {
    if (query.has(FRAME_PARAMETER)) return <PageFrame>{renderRefusal(error)}</PageFrame>;
    return <Frame openId={openId}>{renderRefusal(error)}</Frame>;
  }
  if (query.has(PANEL_PARAMETER)) return <PanelScreen screen={screen} review={review} />;
  if (query.has(FRAME_PARAMETER)) {
    const wayBack = query.has(DONE_PARAMETER) ? returnPath(query.get(RETURN_PARAMETER)) : undefined;
    return <FramedScreen screen={screen} review={review} wayBack={wayBack} />;
  }
  if (screen.inboxHref) redirect(screen.inboxHref);
  const { rendered, question, item, parent } = screen;
  const recent = item?.exists && item.editHref && (
    <RecentItem personId={actor.id} href={item.editHref} name={item.title} note={parent?.label ?? ''} />
  );
  if (hasBlockEditor(rendered)) {
    return (
      <>
        <EditorScreen {...screen} rendered={rendered} review={review} />
        {recent}
        {question && <ConsequencesDialog review={question.review} repost={question} />}
      </>
    );
  }
  return (
    <Frame openId={openId}>
      <ServiceScreen screen={screen} review={review} />
      {recent}
    </Frame>
  );
}
