import type { ReactNode } from 'react';
import { AdminFrame } from '@/components/admin/admin-frame';
import { listAreas } from '@/lib/administration/studio';
import { run } from '@/lib/entry/portal';
import { signedInUser } from '@/lib/features/sign-in/session';
import { signOut } from './account-actions';

export async function Frame({ isWide, children }: { isWide?: boolean; children: ReactNode }): Promise<ReactNode> {
  const actor = await signedInUser();
  // A layout is rendered beside its page, which sends a guest to sign in.
  if (!actor) return children;
  return (
    <AdminFrame areas={await run(listAreas, {}, { actor })} signOut={signOut} isWide={isWide}>
      {children}
    </AdminFrame>
  );
}
