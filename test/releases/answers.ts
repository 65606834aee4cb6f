import { sha256 } from '../support/images';

/** What of an answer is stored data: all of the API's, a file's bytes, a redirect's target and a page's heading. */
export async function answerOf(portal, path) {
  if (path.startsWith('/api/v1/')) return portal.call('GET', path.slice('/api/v1'.length));
  if (path.endsWith('?download')) {
    const { status, bytes } = await portal.download(path);
    return { status, sha256: sha256(bytes) };
  }
  const { status, locations, html } = await portal.get(path);
  return { status, locations, heading: /<h1[^>]*>(.*?)<\/h1>/s.exec(html)?.[1] ?? null };
}
