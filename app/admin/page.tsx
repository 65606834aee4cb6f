import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { TokenManager } from '@/components/admin/token-manager';
import { Button } from '@/components/ui/button';
import { Logo } from '@/components/ui/logo';
import { listTokens } from '@/lib/access';
import { signedInUser } from '@/lib/auth';
import { run } from '@/lib/portal';
import { issueToken, revokeToken, signOut } from './actions';

const LINKS = [
  { href: '/', title: 'View the site', text: 'See it as your visitors do.' },
  { href: '/api/v1/openapi.json', title: 'The API', text: 'Every operation, described in OpenAPI.' },
];

export default async function AdminHome(): Promise<ReactNode> {
  const actor = (await signedInUser()) ?? redirect('/admin/sign-in');
  const { items: tokens } = await run(listTokens, { limit: 1000 }, { actor });
  return (
    <>
      <header className="border-b border-line bg-surface">
        <div className="mx-auto flex h-14 max-w-3xl items-center justify-between px-5">
          <Logo />
          <form action={signOut}>
            <Button quiet>Sign out</Button>
          </form>
        </div>
      </header>
      <main className="mx-auto grid max-w-3xl grid-cols-1 gap-8 px-5 py-10">
        <h1 className="text-2xl font-semibold tracking-tight wrap-anywhere">Welcome, {actor.name}</h1>
        <div className="grid gap-4 sm:grid-cols-2">
          {LINKS.map(({ href, title, text }) => (
            <a key={href} href={href} className="rounded-xl border border-line bg-surface p-5 hover:border-accent">
              <span className="block font-medium">{title}</span>
              <span className="text-muted">{text}</span>
            </a>
          ))}
        </div>
        <TokenManager tokens={tokens} issue={issueToken} revoke={revokeToken} />
      </main>
    </>
  );
}
