import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { AdminFrame } from '@/components/admin/admin-frame';
import { ContentIndex, ServiceManager } from '@/components/admin/service-manager';
import { TokenManager } from '@/components/admin/token-manager';
import { listTokens } from '@/lib/access';
import { signedInUser } from '@/lib/auth';
import { listDefinitionReports, listServices } from '@/lib/definitions';
import { listAdminScreens } from '@/lib/doui';
import { run } from '@/lib/portal';
import { createSection, issueToken, revokeToken, signOut } from './actions';

const ALL = { limit: 1000 };

export default async function AdminHome(): Promise<ReactNode> {
  const actor = (await signedInUser()) ?? redirect('/admin/sign-in');
  const [tokens, services, reports] = [
    await run(listTokens, ALL, { actor }),
    await run(listServices, ALL, { actor }),
    await run(listDefinitionReports, ALL, { actor }),
  ];
  return (
    <AdminFrame signOut={signOut}>
      <h1 className="text-2xl font-semibold tracking-tight wrap-anywhere">Welcome, {actor.name}</h1>
      <ContentIndex screens={await run(listAdminScreens, {}, { actor })} />
      <ServiceManager
        services={services.items.filter(({ fields }) => fields.length > 0)}
        reports={reports.items}
        addSection={createSection}
      />
      <TokenManager tokens={tokens.items} issue={issueToken} revoke={revokeToken} />
    </AdminFrame>
  );
}
