'use client';

import type { ReactNode } from 'react';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { Sections } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { AuditTrail } from './audit-trail';
import { Groups } from './groups';
import { Users } from './users';

export function People(): ReactNode {
  const t = useTranslate();
  return (
    <>
      <ScreenHeading title={t('People')} />
      <Sections
        sections={[
          { id: 'users', label: t('Users'), content: <Users /> },
          { id: 'groups', label: t('Groups'), content: <Groups /> },
          { id: 'audit', label: t('Audit trail'), content: <AuditTrail /> },
        ]}
      />
    </>
  );
}
