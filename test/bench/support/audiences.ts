import pLimit from 'p-limit';
import { cheapHashOf, PASSWORD } from '../../support/portal-client';
import { query } from '../../support/processes';

const ADD_PEOPLE = `
  WITH people AS (SELECT n, upper(md5(n::text)) AS id FROM generate_series(0, $1::int - 1) n),
  users AS (
    INSERT INTO "User" (id, login, name, "passwordHash") SELECT id, 'staff-' || n, 'Staff ' || n || '.', $2 FROM people)
  INSERT INTO "Membership" ("memberId", "groupId") SELECT id, ($3::text[])[n % cardinality($3::text[]) + 1] FROM people`;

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
  const groupIds = groups.map(({ id }) => id);
  await query(portal.env.DATABASE_URL, ADD_PEOPLE, [people, cheapHashOf(PASSWORD), groupIds]);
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
