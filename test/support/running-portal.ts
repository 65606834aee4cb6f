import { request } from 'node:http';
import { PASSWORD, PortalClient } from './portal-client';
import { freePort, launch, query } from './processes';

export { PASSWORD, TOKEN } from './portal-client';

/** A production server in a process of its own, with its pages and sessions. */
export class RunningPortal extends PortalClient {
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

  fetch(path, options) {
    return fetch(this.origin + path, options);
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

  async download(path, headers = {}) {
    const response = await fetch(this.origin + path, { headers });
    const bytes = Buffer.from(await response.arrayBuffer());
    return { status: response.status, headers: Object.fromEntries(response.headers), bytes };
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
    this.cookie ??= (await this.signIn('admin')).cookie;
    return this.cookie;
  }

  /** A new user, with a token and a session. */
  async addUser(login, groups, more) {
    const user = await super.addUser(login, groups, more);
    return { ...user, cookie: (await this.signIn(login)).cookie };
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
}
