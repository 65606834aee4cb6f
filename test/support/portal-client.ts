import { scryptSync } from 'node:crypto';
import { portico, query, temporaryFolder, writeFiles } from './processes';

export const TOKEN = 'a-token-for-the-tests';
export const PASSWORD = 'a password for the tests';

/** A stored hash names its own cost. At the real one, each sign-in takes a third of a second. */
export const cheapHashOf = (password) =>
  `scrypt$16$8$1$AAAA$${scryptSync(password, Buffer.alloc(3), 32, { N: 16 }).toString('base64')}`;

/** The calls that tests make to a portal's API. A subclass has `fetch`, which takes a path. */
export class PortalClient {
  constructor(env = {}) {
    this.env = {
      PORTICO_ADMIN_TOKEN: TOKEN,
      PORTICO_ADMIN_PASSWORD: PASSWORD,
      PORTICO_DATA: env.PORTICO_DATA ?? temporaryFolder(),
      ...env,
    };
  }

  async call(method, path, body, token = TOKEN) {
    const headers = token ? { authorization: `Bearer ${token}` } : {};
    const response = await this.fetch(`/api/v1${path}`, {
      method,
      headers,
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    return { status: response.status, body: response.status === 204 ? undefined : await response.json() };
  }

  /** A call that must succeed. */
  async api(method, path, body) {
    const answer = await this.call(method, path, body);
    if (answer.status >= 400) throw new Error(`${method} ${path}: ${JSON.stringify(answer.body)}`);
    return answer.body;
  }

  async named(collection, name) {
    return (await this.api('GET', `/${collection}?limit=1000`)).items.find((item) => item.name === name);
  }

  async publish(fields, { into, ...more } = {}) {
    if (!into) this.newsId ??= (await this.named('service-instances', 'News')).id;
    const id = into ?? this.newsId;
    return this.api('POST', `/service-instances/${id}/contents`, {
      fields: typeof fields === 'string' ? { title: fields } : fields,
      publish: true,
      ...more,
    });
  }

  /** Sends a file to a route of the API: by default, into the demo's media library. */
  async upload(name, body, { path, token = TOKEN, ...query } = {}) {
    if (!path) this.mediaId ??= (await this.named('service-instances', 'Media')).id;
    path ??= `/service-instances/${this.mediaId}/files`;
    const headers = token ? { authorization: `Bearer ${token}` } : {};
    const url = `/api/v1${path}?${new URLSearchParams({ name, ...query })}`;
    const response = await this.fetch(url, { method: 'POST', headers, body, duplex: 'half' });
    return { status: response.status, ...(await response.json()) };
  }

  edit(item, patch) {
    return this.api('PATCH', `/contents/${item.id}`, { version: item.version, locale: item.locale, ...patch });
  }

  /** A channel with an instance of a service, a list page and a details page. */
  async addSection(name, { parentId, serviceId = 'lumis.service.news', list = {}, ...more } = {}) {
    parentId ??= (await this.api('GET', '/websites')).items[0].rootChannelId;
    const channel = await this.api('POST', '/channels', { name, parentId, ...more });
    const instance = await this.api('POST', '/service-instances', { name, serviceId, channelId: channel.id });
    const addPage = (pageName, interfaceId, placement) =>
      this.api('POST', '/pages', {
        name: pageName,
        channelId: channel.id,
        interfaceInstances: [{ serviceInstanceId: instance.id, interfaceId, holder: 'content', ...placement }],
      });
    return {
      channel,
      instance,
      into: instance.id,
      listPage: await addPage(name, 'list', list),
      detailsPage: await addPage('Item', 'details'),
    };
  }

  setCheapPassword(login) {
    return query(this.env.DATABASE_URL, 'UPDATE "User" SET "passwordHash" = $1 WHERE login = $2', [
      cheapHashOf(PASSWORD),
      login,
    ]);
  }

  /** A new user, with a token. */
  async addUser(login, groups = [], more = {}) {
    const groupIds = groups.map(({ id }) => id);
    const password = this.env.DATABASE_URL ? undefined : PASSWORD;
    const user = await this.api('POST', '/users', { login, name: login, password, groupIds, ...more });
    if (!password) await this.setCheapPassword(login);
    const { token } = await this.api('POST', `/users/${user.id}/tokens`, { name: 'Tests' });
    return { ...user, token };
  }

  /** @param allowed a permission for each principal's id */
  allow({ id }, allowed, inherits = true) {
    const entries = Object.entries(allowed).map(([principalId, permission]) => ({ principalId, allow: [permission] }));
    return this.api('PATCH', `/access-lists/${id}`, { inherits, entries });
  }

  import(name, content, ...args) {
    return portico(['import', `${writeFiles(temporaryFolder(), { [name]: content })}/${name}`, ...args], this.env);
  }
}
