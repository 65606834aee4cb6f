import type { ReactNode } from 'react';
import { AdminFrame } from '@/components/admin/admin-frame';
import { Inbox } from '@/components/admin/inbox';
import { translate } from '@/components/admin/translate';
import { ContentIndex, ServiceManager } from '@/components/admin/service-manager';
import { couldHave } from '@/lib/access';
import { listDefinitionReports, listServices } from '@/lib/definitions';
import { adminLanguage } from '@/lib/auth';
import { listAdminScreens, listAutosaves } from '@/lib/doui';
import { publishingOperations } from '@/lib/publishing';
import { run } from '@/lib/portal';
import { structureOperations } from '@/lib/structure';
import { signOut } from './account-actions';
import { createSection } from './actions';
import { requireUser } from './require-user';

const ALL = { limit: 1000 };

export default async function AdminHome(): Promise<ReactNode> {
  const actor = await requireUser('/admin');
  const websites = (await run(structureOperations.listWebsites, ALL, { actor })).items;
  const reports = couldHave(actor, 'MANAGE_PORTAL') ? (await run(listDefinitionReports, ALL, { actor })).items : [];
  const [t, language] = [await translate(), await adminLanguage()];
  const screens = await run(listAdminScreens, { language }, { actor });
  const inbox = await run(publishingOperations.listInbox, { language }, { actor });
  return (
    <AdminFrame signOut={signOut}>
      <h1 className="text-2xl font-semibold tracking-tight wrap-anywhere">{t('Welcome, {0}', actor.name)}</h1>
      {screens.length > 0 && <Inbox entries={inbox.items} unsaved={await run(listAutosaves, {}, { actor })} />}
      <ContentIndex screens={screens} />
      {websites.length > 0 && (
        <ServiceManager
          websites={websites}
          services={(await run(listServices, ALL, { actor })).items.filter(({ fields }) => fields.length > 0)}
          reports={reports}
          addSection={createSection}
        />
      )}
    </AdminFrame>
  );
}
