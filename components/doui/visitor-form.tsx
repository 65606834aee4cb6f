'use client';

import { lazy, type ReactNode } from 'react';
import type { FormView } from '@/lib/rendering/doui';

// Each is a chunk of its own, which only a page with a form loads.
const SpamGuard = lazy(async () => ({ default: (await import('@/components/spam/spam-guard')).SpamGuard }));
const FormProgress = lazy(async () => ({ default: (await import('@/components/monitor/form-progress')).FormProgress }));

/** What a form on the site has beside its inputs. */
export function VisitorForm({ guard, trackedId }: Pick<FormView, 'guard' | 'trackedId'>): ReactNode {
  return (
    <>
      {guard && <SpamGuard view={guard} />}
      {trackedId && <FormProgress serviceInstanceId={trackedId} />}
    </>
  );
}
