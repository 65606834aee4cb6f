import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import { parametersOf, refusalOf, type Query } from '@/app/admin/open-screen';
import { requireUser } from '@/app/admin/require-user';
import { Frame } from '@/app/admin/frame';
import { PanelScreen, ServiceScreen } from '@/components/admin/service-screen';
import { adminLanguage } from '@/lib/auth';
import { renderAdminScreen } from '@/lib/doui';
import { run } from '@/lib/portal';
import { adminHref, NONCE_HEADER, PANEL_PARAMETER } from '@/lib/routing';

interface Props {
  params: Promise<{ serviceInstanceId: string; interfaceId: string }>;
  searchParams: Query;
}

export default async function AdminService({ params, searchParams }: Props): Promise<ReactNode> {
  const [{ serviceInstanceId, interfaceId }, query] = [await params, await parametersOf(searchParams)];
  const actor = await requireUser(adminHref(serviceInstanceId, interfaceId, Object.fromEntries(query)));
  const [locale, nonce] = [query.get('locale') ?? undefined, (await headers()).get(NONCE_HEADER) ?? undefined];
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
