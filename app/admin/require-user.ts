import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import type { UserActor } from '@/lib/base/platform';
import { ASKED_HEADER, loginHref } from '@/lib/base/routing';
import { signedInUser } from '@/lib/features/sign-in/session';

/** A guest is sent to sign in, and then returns to the screen that they asked for. */
export async function requireUser(): Promise<UserActor> {
  const user = await signedInUser();
  if (user) return user;
  const requestHeaders = await headers();
  redirect(loginHref(requestHeaders.get(ASKED_HEADER) ?? '/admin'));
}
