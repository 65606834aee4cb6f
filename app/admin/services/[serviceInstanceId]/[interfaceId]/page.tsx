import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import { AdminFrame } from '@/components/admin/admin-frame';
import { ServiceScreen } from '@/components/admin/service-screen';
import { adminHref, renderAdminScreen } from '@/lib/doui';
import { explainFailure } from '@/lib/platform';
import { run } from '@/lib/portal';
import { answerWithStatus } from '@/lib/render';
import { NONCE_HEADER } from '@/lib/routing';
import { signOut } from '@/app/admin/account-actions';
import { requireUser } from '@/app/admin/require-user';

interface Props {
  params: Promise<{ serviceInstanceId: string; interfaceId: string }>;
  searchParams: Promise<Record<string, string | string[]>>;
}

export default async function AdminService({ params, searchParams }: Props): Promise<ReactNode> {
  const { serviceInstanceId, interfaceId } = await params;
  const query = new URLSearchParams(
    Object.entries(await searchParams).flatMap(([name, values]) => [values].flat().map((value) => [name, value])),
  );
  const actor = await requireUser(adminHref(serviceInstanceId, interfaceId, Object.fromEntries(query)));
  const [locale, nonce] = [query.get('locale') ?? undefined, (await headers()).get(NONCE_HEADER) ?? undefined];
  const input = { serviceInstanceId, interfaceId, locale, nonce, query: query.toString() };
  const screen = await run(renderAdminScreen, input, { actor }).catch((error: unknown) => {
    const { statusCode, message } = explainFailure(error);
    answerWithStatus(statusCode);
    return message;
  });
  return (
    <AdminFrame signOut={signOut}>
      <ServiceScreen screen={screen} />
    </AdminFrame>
  );
}
