import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import { parametersOf, refusalOf, type Query } from '@/app/admin/open-screen';
import { requireUser } from '@/app/admin/require-user';
import { Frame } from '@/app/admin/frame';
import { PanelScreen, ServiceScreen } from '@/components/admin/service-screen';
import { adminLanguage } from '@/lib/features/sign-in/session';
import { renderAdminScreen } from '@/lib/rendering/doui';
import { run } from '@/lib/entry/portal';
import { NONCE_HEADER, PANEL_PARAMETER } from '@/lib/base/routing';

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
  const framed = (screen: ReactNode): ReactNode => <Frame>{screen}</Frame>;
  return run(renderAdminScreen, input, { actor }).then(
    (screen) =>
      query.has(PANEL_PARAMETER) ? <PanelScreen screen={screen} /> : framed(<ServiceScreen screen={screen} />),
    (error: unknown) => framed(refusalOf(error)),
  );
}
