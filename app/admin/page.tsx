import type { ReactNode } from 'react';
import { Frame } from '@/app/admin/frame';
import { ContentIndex } from '@/components/admin/content-index';
import { translate } from '@/components/admin/translate';
import { Inbox } from '@/components/publishing/inbox';
import { Message } from '@/components/ui/message';
import { listDefinitionReports } from '@/lib/definitions/catalog';
import { run } from '@/lib/entry/portal';
import { publishingOperations } from '@/lib/features/publishing';
import { adminLanguage } from '@/lib/features/sign-in/session';
import { couldHave } from '@/lib/model/access';
import { listAdminScreens, listAutosaves } from '@/lib/rendering/doui';
import { requireUser } from './require-user';

const ALL = { limit: 1000 };

export default async function AdminHome(): Promise<ReactNode> {
  const actor = await requireUser();

  const reports = couldHave(actor, 'MANAGE_PORTAL') ? (await run(listDefinitionReports, ALL, { actor })).items : [];
  const broken = reports.filter(({ problems }) => problems.some(({ severity }) => severity === 'error'));
  const t = await translate();
  const language = await adminLanguage();
  const screens = await run(listAdminScreens, { language }, { actor });
  const inbox = await run(publishingOperations.listInbox, { language }, { actor });
  const hasScreens = screens.length > 0;
  const autosaves = hasScreens ? await run(listAutosaves, {}, { actor }) : [];
  return (
    <Frame>
      <h1 className="text-2xl font-semibold tracking-tight wrap-anywhere">{t('Welcome, {0}', actor.name)}</h1>
      {broken.map(({ id, folder }) => (
        <Message key={folder} isError>
          {id ?? folder} {id ? t('is broken; its last good version is in use') : t('is broken')}.{' '}
          <a href="/admin/system?tab=services" className="font-medium underline underline-offset-4">
            {t('See why')}
          </a>
        </Message>
      ))}
      {hasScreens && <Inbox entries={inbox.items} unsaved={autosaves} />}
      <ContentIndex screens={screens} />
    </Frame>
  );
}
