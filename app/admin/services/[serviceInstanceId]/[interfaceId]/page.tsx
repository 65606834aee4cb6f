import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { AdminFrame } from '@/components/admin/admin-frame';
import { ServiceScreen } from '@/components/admin/service-screen';
import { signedInUser } from '@/lib/auth';
import { renderAdminScreen } from '@/lib/doui';
import { explainFailure } from '@/lib/platform';
import { run } from '@/lib/portal';
import { signOut } from '@/app/admin/actions';

interface Props {
  params: Promise<{ serviceInstanceId: string; interfaceId: string }>;
  searchParams: Promise<Record<string, string | string[]>>;
}

export default async function AdminService({ params, searchParams }: Props): Promise<ReactNode> {
  const actor = (await signedInUser()) ?? redirect('/admin/sign-in');
  const query = new URLSearchParams(
    Object.entries(await searchParams).flatMap(([name, values]) => [values].flat().map((value) => [name, value])),
  );
  const input = { ...(await params), locale: query.get('locale') ?? undefined, query: query.toString() };
  const screen = await run(renderAdminScreen, input, { actor }).catch(
    (error: unknown) => explainFailure(error).message,
  );
  return (
    <AdminFrame signOut={signOut}>
      <ServiceScreen screen={screen} />
    </AdminFrame>
  );
}
