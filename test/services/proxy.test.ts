// A browser, through nginx with the manual's configuration: TLS, and two websites on two hosts.
import { randomBytes } from 'node:crypto';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { signIn, untilHydrated } from '../browser/fixtures';
import { seen, useBrowser } from '../support/browser';
import { certificateFor } from '../support/certificates';
import { usePortal } from '../support/fixtures';
import { pageOfManual } from '../support/manual';
import { startNginx } from '../support/nginx';
import { freePort } from '../support/processes';

const manual = pageOfManual('docs/deploying.md');
const tlsPort = await freePort();
const plainPort = await freePort();
const WWW = `https://www.example.org:${tlsPort}`;
const INTRANET = `https://intranet.example.org:${tlsPort}`;

const settings = manual.blocks('sh').find((block) => block.includes('PORTICO_TRUSTED_PROXIES'));
const portal = usePortal({
  ...Object.fromEntries([...settings.matchAll(/(\w+)=(\S+)/g)].map(([, name, value]) => [name, value])),
  PORTICO_BASE_URL: WWW,
});
const openPage = useBrowser(['--host-resolver-rules=MAP *.example.org 127.0.0.1, MAP * ~NOTFOUND']);
let nginx;
let page;

beforeAll(async () => {
  const { certFile, keyFile } = certificateFor('DNS:www.example.org', 'DNS:intranet.example.org');
  const [printed] = manual.blocks('nginx');
  nginx = await startNginx(
    printed
      .replace('listen 443', `listen 127.0.0.1:${tlsPort}`)
      .replace('listen 80', `listen 127.0.0.1:${plainPort}`)
      .replace('127.0.0.1:3000', `127.0.0.1:${portal.env.PORT}`)
      .replace(/\S+fullchain\.pem/, certFile)
      .replace(/\S+privkey\.pem/, keyFile),
  );
  const root = await portal.api('POST', '/channels', { name: 'Staff' });
  await portal.api('POST', '/websites', { name: 'Staff', rootChannelId: root.id, hosts: ['intranet.example.org'] });
  const { into } = await portal.addSection('Notices', { parentId: root.id });
  await portal.publish('Canteen', { into });
  page = await openPage({ ignoreHTTPSErrors: true });
}, 600_000);

afterAll(() => nginx?.stop());

test('each host shows its own website, with canonical links and a sitemap in HTTPS', async () => {
  for (const url of [`${WWW}/news`, `${INTRANET}/notices/canteen`]) {
    const response = await page.goto(`${url}?utm_source=letter`);
    expect([response.status(), await page.locator('link[rel=canonical]').getAttribute('href')]).toEqual([200, url]);
    expect(response.headers()).toHaveProperty('strict-transport-security');
  }
  expect(await page.evaluate('fetch("/sitemap.xml").then((answer) => answer.text())')).toContain(
    `<loc>${INTRANET}/notices<`,
  );
  expect((await page.goto(`${INTRANET}/news`)).status()).toBe(404);
  const plain = await fetch(`http://127.0.0.1:${plainPort}/news?page=2`, { redirect: 'manual' });
  expect(plain.headers.get('location')).toBe('https://127.0.0.1/news?page=2');
});

test('a guest sends a form', async () => {
  await page.goto(`${WWW}/about/contact`);
  await page.getByLabel('Name').fill('Sample Visitor');
  await page.getByLabel('mail').fill('visitor@example.com');
  await page.getByLabel('Message').fill('Through the proxy');
  await page.getByRole('button', { name: 'Send' }).click();
  await seen(page.getByRole('status').first()).toContainText('Thank you');
  expect(page.url()).toContain(`${WWW}/about/contact`);
});

test.each([WWW, INTRANET])(
  'on %s an administrator signs in, and uploads more than nginx takes by default',
  async (origin) => {
    const { id } = await portal.named('service-instances', 'Documents');
    await page.goto(`${origin}/admin/services/${id}/add`);
    await signIn(page);
    await page.getByRole('button', { name: 'Save' }).waitFor();
    await untilHydrated(page);
    expect(page.url()).toBe(`${origin}/admin/services/${id}/add`);
    expect(await page.context().cookies(origin)).toContainEqual(
      expect.objectContaining({ name: 'portico.session', secure: true, httpOnly: true }),
    );

    const name = `${new URL(origin).hostname}.txt`;
    const chooser = page.waitForEvent('filechooser');
    await page.getByRole('button', { name: /^Choose (a )?files?$/ }).click();
    await (
      await chooser
    ).setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(randomBytes(2 ** 21).toString('hex')) });
    await seen(page.locator('.lum-uploaded')).toContainText('4 MB');
    await page.getByRole('button', { name: 'Save' }).click();
    await expect
      .poll(async () => JSON.stringify(await portal.api('GET', `/service-instances/${id}/contents`)))
      .toContain(name);
  },
);

test('the portal is told the visitor’s address, whatever the visitor claims, and nginx has nothing to complain of', async () => {
  page = await page.context().newPage();
  await page.goto(`${WWW}/about`);
  const form = 'new URLSearchParams({ login: "nobody", password: "wrong" })';
  await page.evaluate(
    `fetch('/lumis/sign-in', { method: 'POST', body: ${form}, headers: { 'x-forwarded-for': '192.0.2.1' } })`,
  );
  const trail = JSON.stringify((await portal.api('GET', '/audit?limit=1')).items);
  expect([trail.includes('127.0.0.1'), trail.includes('192.0.2.1')]).toEqual([true, false]);
  expect(nginx.output().match(/.*\[(error|crit)\].*/g)).toBeNull();
});
