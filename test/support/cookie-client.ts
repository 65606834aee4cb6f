/** Asks as one browser session would, keeping the cookies that it is given. It follows no redirect. */
export function cookieClient(portal) {
  const jar = new Map();
  return async (path, headers) => {
    const answer = await portal.get(path, { cookie: [...jar.values()].join('; '), ...headers });
    for (const line of answer.headers['set-cookie'] ?? []) jar.set(line.split('=')[0], line.split(';')[0]);
    return answer;
  };
}

export const basic = (login, password) => ({
  authorization: `Basic ${Buffer.from(`${login}:${password}`).toString('base64')}`,
});
