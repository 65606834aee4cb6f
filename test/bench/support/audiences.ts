import pLimit from 'p-limit';
import { cheapHashOf, PASSWORD } from '../../support/portal-client';
import { query } from '../../support/processes';

/**
 * Signs in so many people, spread over groups that each have an article of their own. Returns for each a visit of a page
 * that lists the latest news, and their personal request.
 */
export async function signedInVisits(portal, path, { people, audiences }) {
  const groups = [];
  for (let number = 0; number < audiences; number++) {
    const group = await portal.api('POST', '/groups', { name: `Team ${number}` });
    await portal.publish(`Only for team ${number}.`, { publishToPrincipals: [group.id] });
    groups.push(group);
  }
  const numbers = Array.from({ length: people }, (_, number) => number);
  for (const number of numbers) {
    const groupIds = [groups[number % audiences].id];
    await portal.api('POST', '/users', { login: `staff-${number}`, name: `Staff ${number}.`, groupIds });
  }
  const setPasswords = `UPDATE "User" SET "passwordHash" = $1 WHERE login LIKE 'staff-%'`;
  await query(portal.env.DATABASE_URL, setPasswords, [cheapHashOf(PASSWORD)]);
  return pLimit(4).map(numbers, async (number) => {
    const headers = { cookie: (await portal.signIn(`staff-${number}`)).cookie };
    const text = `Only for team ${number % audiences}.`;
    const never = `Only for team ${(number + 1) % audiences}.`;
    return {
      page: { path, headers, text, never },
      personal: { path: `/lumis/me?${new URLSearchParams({ path })}`, headers, text: `Staff ${number}.` },
    };
  });
}
