import { redirect } from 'next/navigation';
import { signedInUser } from '@/lib/auth';
import type { UserActor } from '@/lib/platform';
import { loginHref } from '@/lib/routing';

/** A guest is sent to sign in, and then returns to `here`. */
export async function requireUser(here: string): Promise<UserActor> {
  return (await signedInUser()) ?? redirect(loginHref(here));
}
