import { scryptSync } from 'node:crypto';
import { request } from 'node:http';
import { freePort, launch, portico, query, temporaryFolder, writeFiles } from './processes';

export const TOKEN = 'a-token-for-the-tests';
export const PASSWORD = 'a password for the tests';

/** A stored hash names its own cost. At the real one, each sign-in takes a third of a second. */
const CHEAP_HASH = `scrypt$16$8$1$AAAA$${scryptSync(PASSWORD, Buffer.alloc(3), 32, { N: 16 }).toString('base64')}`;

/** A production server in a process of its own, and the calls that tests make to it. */
export class RunningPortal {
  constructor(env = {}) {
    this.env = {
      PORTICO_ADMIN_TOKEN: TOKEN,
      PORTICO_ADMIN_PASSWORD: PASSWORD,
      PORTICO_DATA: env.PORTICO_DATA ?? temporaryFolder(),
      ...env,
    };
  }

  launch(command, cwd) {
    return launch(['start'], this.env, command, cwd);
  }

  async start(command, cwd) {
    this.env.PORT ??= String(await freePort());
    this.origin = `http://127.0.0.1:${this.env.PORT}`;
    this.process = this.launch(command, cwd);
    await this.process.until(/ at \S+\/admin.*\n/);
    return this;
  }

  stop(signal = 'SIGINT') {
    this.process?.child.kill(signal);
    return this.process?.exited;
  }

  /** Sends the path as it is written, and follows no redirect. */
  get(path, headers = {}) {
    return new Promise((resolve, reject) => {
      request({ host: '127.0.0.1', port: this.env.PORT, path, headers, agent: false }, async (response) => {
        const body = Buffer.concat(await response.toArray()).toString();
        resolve({
          status: response.statusCode,
          headers: response.headers,
          cache: response.headers['x-nextjs-cache'],
          locations: response.headersDistinct.location ?? [],
          body,
          /** What a visitor without JavaScript gets. */
          html: body.replace(/<script\b.*?<\/script>/gs, ''),
        });
      })
        .on('error', reject)
        .end();
    });
  }

  async call(method, path, body, token = TOKEN) {
    const headers = token ? { authorization: `Bearer ${token}` } : {};
    const response = await fetch(`${this.origin}/api/v1${path}`, {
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
    const id = into ?? (this.newsId ??= (await this.named('service-instances', 'News')).id);
    return this.api('POST', `/service-instances/${id}/contents`, {
      fields: typeof fields === 'string' ? { title: fields } : fields,
      publish: true,
      ...more,
    });
  }

  /** Sends a file to a route of the API: by default, into the demo's media library. */
  async upload(name, body, { path, token = TOKEN, ...query } = {}) {
    path ??= `/service-instances/${(this.mediaId ??= (await this.named('service-instances', 'Media')).id)}/files`;
    const headers = token ? { authorization: `Bearer ${token}` } : {};
    const url = `${this.origin}/api/v1${path}?${new URLSearchParams({ name, ...query })}`;
    const response = await fetch(url, { method: 'POST', headers, body, duplex: 'half' });
    return { status: response.status, ...(await response.json()) };
  }

  async download(path, headers = {}) {
    const response = await fetch(this.origin + path, { headers });
    const bytes = Buffer.from(await response.arrayBuffer());
    return { status: response.status, headers: Object.fromEntries(response.headers), bytes };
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

  /** Sends a login page's form. `cookie` is that of the session, and `refusal` what the page then says. */
  async signIn(login, password = PASSWORD, { headers, query = '' } = {}) {
    const response = await fetch(`${this.origin}/lumis/sign-in${query}`, {
      method: 'POST',
      body: new URLSearchParams({ login, password }),
      redirect: 'manual',
      headers: { 'sec-fetch-site': 'same-origin', ...headers },
    });
    const setCookie = response.headers.getSetCookie().find((each) => each.startsWith('portico.session='));
    const location = response.headers.get('location');
    const shown = location?.includes('lumForm=') && (await this.get(location));
    const refusal = shown ? /role="alert"[^>]*>([^<]+)/.exec(shown.html)?.[1] : undefined;
    return { status: response.status, location, setCookie, cookie: setCookie?.split(';')[0], refusal };
  }

  /** The cookie of a signed-in administrator. */
  async session() {
    return (this.cookie ??= (await this.signIn('admin')).cookie);
  }

  setCheapPassword(login) {
    return query(this.env.DATABASE_URL, 'UPDATE "User" SET "passwordHash" = $1 WHERE login = $2', [CHEAP_HASH, login]);
  }

  /** A new user, with a token and a session. */
  async addUser(login, groups = [], more = {}) {
    const groupIds = groups.map(({ id }) => id);
    const password = this.env.DATABASE_URL ? undefined : PASSWORD;
    const user = await this.api('POST', '/users', { login, name: login, password, groupIds, ...more });
    if (!password) await this.setCheapPassword(login);
    const { token } = await this.api('POST', `/users/${user.id}/tokens`, { name: 'Tests' });
    return { ...user, token, cookie: (await this.signIn(login)).cookie };
  }

  /** @param allowed a permission for each principal's id */
  allow({ id }, allowed, inherits = true) {
    const entries = Object.entries(allowed).map(([principalId, permission]) => ({ principalId, allow: [permission] }));
    return this.api('PATCH', `/access-lists/${id}`, { inherits, entries });
  }

  /** Follows redirects on this server, and returns the last answer with its `path`. */
  async follow(path, headers) {
    for (let hops = 0; hops < 6; hops++) {
      const answer = await this.get(path, headers);
      if (!answer.locations[0]) return { ...answer, path };
      [path] = answer.locations;
    }
    throw new Error(`${path} redirects without end`);
  }

  /** Sends a form of the admin, as `interface/action`, and returns the outcome that the next screen would show. */
  async submit(instanceId, action, values) {
    const headers = { cookie: await this.session(), origin: this.origin };
    const options = { method: 'POST', body: new URLSearchParams(values), redirect: 'manual', headers };
    const response = await fetch(`${this.origin}/lumis/action/${instanceId}/${action}`, options);
    const token = /lumForm=([\w-]+)/.exec(response.headers.get('location'))?.[1];
    if (!token) throw new Error(`${action}: ${response.status} ${await response.text()}`);
    return (await query(this.env.DATABASE_URL, 'SELECT state FROM "FormState" WHERE token = $1', [token]))[0].state;
  }

  import(name, content, ...args) {
    return portico(['import', `${writeFiles(temporaryFolder(), { [name]: content })}/${name}`, ...args], this.env);
  }
}
