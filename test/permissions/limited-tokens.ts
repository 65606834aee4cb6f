/** Changes with whatever lets someone sign in, or gives them a group's rights. */
export const ACCOUNTS_DIGEST = `SELECT ARRAY[
  (SELECT string_agg(t::text, '' ORDER BY id) FROM "User" t),
  (SELECT string_agg(hash, '' ORDER BY hash) FROM "ApiToken"),
  (SELECT string_agg(hash, '' ORDER BY hash) FROM "AccountLink"),
  (SELECT string_agg(t::text, '' ORDER BY t::text) FROM "Membership" t)]`;

/** The portal's administrator with each limit. The channel of `elsewhere` holds nothing that a case names. */
export async function issueLimitedTokens(portal, { people }) {
  const issue = (limits) => portal.api('POST', `/users/${people.P.id}/tokens`, { name: 'Limited', ...limits });
  const channel = await portal.api('POST', '/channels', { name: 'Apart' });
  return {
    readOnly: await issue({ isReadOnly: true }),
    elsewhere: await issue({ channelId: channel.id }),
    expiring: await issue({ expiresAt: '2999-01-01' }),
  };
}
