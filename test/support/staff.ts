/** An author and an editor of the whole demo site, each with a mail address. */
export async function addStaff(portal, suffix = '') {
  const [author, editor] = [`author${suffix}`, `editor${suffix}`].map((login) =>
    portal.addUser(login, [], { email: `${login}@example.org` }),
  );
  const staff = { author: await author, editor: await editor };
  const id = (await portal.api('GET', '/websites')).items[0].rootChannelId;
  const { entries } = await portal.api('GET', `/access-lists/${id}`);
  await portal.allow(
    { id },
    {
      ...Object.fromEntries(entries.map(({ principalId, allow }) => [principalId, allow.at(-1)])),
      [staff.author.id]: 'EDIT_SERVICE_INSTANCE_CONTENT',
      [staff.editor.id]: 'PUBLISH_SERVICE_INSTANCE_CONTENT',
    },
  );
  return staff;
}
