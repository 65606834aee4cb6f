import pLimit from 'p-limit';
import { useState } from 'react';
import { useLeavingWarning } from '@/components/ui/use-leaving-warning';
import type { FileInfo } from '@/lib/model/media';
import type { AttachedFile, Uploader } from '@/lib/rendering/doui';
import { refusalOf, sendFile } from './send-file';

/** A browser opens six connections to a host, and the previews need some too. */
const MAX_PARALLEL_UPLOADS = 4;

export interface Entry extends Partial<AttachedFile> {
  key: number;
  name: string;
  /** From 0 to 1, while it waits or is being sent. */
  progress?: number;
  error?: string;
  cancel?: () => void;
  retry?: () => void;
}

export interface Uploads {
  entries: Entry[];
  isBusy: boolean;
  add: (files: File[]) => void;
  remove: (entries: Entry[]) => void;
}

interface Options {
  initial?: AttachedFile[];
  /** Otherwise a file that has arrived takes the place of the others. */
  isMultiple: boolean;
  onDone?: (info: FileInfo) => void;
}

/** A list of files, which are sent as they are added. */
export function useUploads(uploader: Uploader, { initial = [], isMultiple, onDone }: Options): Uploads {
  const [entries, setEntries] = useState<Entry[]>(
    initial.map((file, key) => ({ ...file, key, name: file.info?.name ?? file.value })),
  );
  const [limit] = useState(() => pLimit(MAX_PARALLEL_UPLOADS));
  const updateEntry = (key: number, patch: Partial<Entry>): void =>
    setEntries((all) => all.map((entry) => (entry.key === key ? { ...entry, ...patch } : entry)));

  async function send(key: number, file: File): Promise<void> {
    const controller = new AbortController();
    const fail = (error: string, canRetry: boolean): void =>
      updateEntry(key, {
        error,
        progress: undefined,
        cancel: undefined,
        retry: canRetry ? () => void send(key, file) : undefined,
      });
    const cancel = (): void => {
      controller.abort();
      fail(uploader.texts.cancelled, true);
    };
    updateEntry(key, { progress: 0, error: undefined, retry: undefined, cancel });
    function reportProgress(progress: number): void {
      if (!controller.signal.aborted) updateEntry(key, { progress });
    }
    const outcome = await limit(() => sendFile(file, uploader, controller.signal, reportProgress));
    if (controller.signal.aborted) return;
    if ('error' in outcome) return fail(outcome.error, outcome.canRetry);
    updateEntry(key, { ...outcome, value: outcome.info.id, progress: undefined, cancel: undefined });
    if (!isMultiple) setEntries((all) => all.filter((entry) => entry.key === key));
    onDone?.(outcome.info);
  }

  function remove(removed: Entry[]): void {
    for (const { cancel } of removed) cancel?.();
    setEntries((all) => all.filter((entry) => !removed.some(({ key }) => key === entry.key)));
  }

  function add(files: File[]): void {
    if (!isMultiple) remove(entries.filter(({ value }) => !value));
    const activeEntries = isMultiple ? entries.filter(({ error, retry }) => !error || retry) : [];
    const takenNames = new Set(activeEntries.map(({ name }) => name.normalize()));
    for (const file of isMultiple ? files : files.slice(0, 1)) {
      const key = Math.random();
      const name = file.name;
      const error = takenNames.has(name.normalize()) ? uploader.texts.duplicate : refusalOf(file, uploader);
      setEntries((all) => [...all, { key, name, error }]);
      if (error) continue;
      takenNames.add(name.normalize());
      void send(key, file);
    }
  }

  const isBusy = entries.some(({ progress }) => progress !== undefined);
  useLeavingWarning(() => isBusy);
  return { entries, isBusy, add, remove };
}
