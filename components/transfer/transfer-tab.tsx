'use client';

import type { ReactNode } from 'react';
import { useOperation } from '@/components/kit/calls';
import { Loaded } from '@/components/kit/screen';
import { useJob } from '@/components/kit/user-jobs';
import { ExportCard } from './export-card';
import { ImportCard } from './import-card';
import { ImportRowsCard } from './import-rows';
import { LastImport } from './last-import';

export function TransferTab({ id }: { id: string }): ReactNode {
  const importing = useJob('importFile', id);
  const { data, error } = useOperation('listExportedFiles', { channelId: id });
  return (
    <Loaded from={{ data: importing.isLoading ? undefined : data, error }}>
      {(files) => (
        <>
          <ImportCard channelId={id} importing={importing} {...files} />
          {files.isAdministrator && <LastImport onUndo={importing.dismiss} />}
          <ImportRowsCard channelId={id} />
          <ExportCard id={id} {...files} />
        </>
      )}
    </Loaded>
  );
}
