import type { ReactNode } from 'react';
import { Frame } from '@/app/admin/frame';
import { PasswordChanger } from '@/components/access/password-changer';
import { ProfileCard } from '@/components/access/profile-card';
import { TokenManager } from '@/components/access/token-manager';
import { titled, translate } from '@/components/admin/translate';
import { run } from '@/lib/entry/portal';
import { accessOperations } from '@/lib/model/access';
import { changePassword } from '../account-actions';
import { issueToken, revokeToken } from '../actions';
import { requireUser } from '../require-user';

export const generateMetadata = titled('Your account');

export default async function Account({ searchParams }: { searchParams: Promise<object> }): Promise<ReactNode> {
  const t = await translate();
  const actor = await requireUser();
  const { name, login, email, groups, source, hasPassword, revision } = await run(
    accessOperations.getAccount,
    {},
    { actor },
  );
  const tokens = await run(accessOperations.listTokens, { limit: 1000 }, { actor });
  const channels = await run(accessOperations.listTokenChannels, {}, { actor });
  return (
    <Frame>
      <div className="wrap-anywhere">
        <h1 className="text-2xl font-semibold tracking-tight">{name}</h1>
        <p className="mt-1 text-muted">{[login, email].filter(Boolean).join(' · ')}</p>
        <ul aria-label={t('Your groups')} className="mt-3 flex flex-wrap gap-2 empty:hidden">
          {groups.map((group) => (
            <li key={group.id} className="rounded-full border border-line bg-surface px-3 py-1 text-sm">
              {group.name}
            </li>
          ))}
        </ul>
      </div>
      {source === 'local' && <ProfileCard name={name} email={email} revision={revision} />}
      {hasPassword && <PasswordChanger change={changePassword} wasChanged={'changed' in (await searchParams)} />}
      <TokenManager tokens={tokens.items} channels={channels.items} issue={issueToken} revoke={revokeToken} />
    </Frame>
  );
}
