import { expect, test } from 'vitest';
import { isQueued } from './queued-requests';

const waits = (url, more) => isQueued({ method: 'GET', url, headers: {}, ...more });

test('what anyone can have rendered or searched waits for a turn', () => {
  const urls = [
    '/',
    '/search?q=harbour',
    '/news/feed.xml',
    '/sitemap-2.xml',
    '/main.jsp?lumPageId=1',
    '/api/v1/search?q=harbour',
    '/lumis/suggestions?q=har',
    '/lumis/api/rest/news/lumgetdata/list.json',
    '/admin/../search?q=harbour',
    '/admin/%2E%2e/search?q=harbour',
  ];
  expect(urls.filter((url) => !waits(url))).toEqual([]);
});

test('signing in, the admin, files, health checks, posts and programs with a token never do', () => {
  const urls = [
    '/admin/sign-in',
    '/lumis/login/intranet',
    '/api/auth/callback/oidc',
    '/lumis/files/1/data.xml',
    '/robots.txt',
    '/api/v1/health',
    '/api/v1/ready',
  ];
  expect(urls.filter((url) => waits(url))).toEqual([]);
  expect(waits('/about', { method: 'POST' })).toBe(false);
  expect(waits('/api/v1/search', { headers: { authorization: 'Bearer token' } })).toBe(false);
});

test('a made-up token gets no work done past the queue', () => {
  const urls = ['/search?q=harbour', '/lumis/suggestions?q=har', '/api/v1/openapi.json'];
  expect(urls.filter((url) => !waits(url, { headers: { authorization: 'Bearer made-up' } }))).toEqual([]);
});
