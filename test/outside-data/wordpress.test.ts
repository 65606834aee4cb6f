import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { usePortal } from '../support/fixtures';
import { describeOnOutsideData, OUTSIDE_DATA } from '../support/outside-data';
import { portico } from '../support/processes';

describeOnOutsideData('WordPress’s theme test data', () => {
  const portal = usePortal();

  test('every post and page is accounted for, and each public one answers at its old permalink', async () => {
    const file = join(OUTSIDE_DATA, 'wxr/themeunittestdata.wordpress.xml');
    const { code, output } = await portico(['import', file], portal.env);
    expect(code, output).toBe(0);
    for (const line of [
      'Posts: 58. Pages: 21.',
      '55 posts, published',
      '1 post, scheduled',
      '1 post, in draft',
      '1 post, private or protected',
      '21 pages, published',
      '37 media files',
      '70 entries of the type nav_menu_item',
    ]) {
      expect(output).toContain(line);
    }
    await expect.poll(async () => (await portal.get('/blog')).status).toBe(200);
    const entries = readFileSync(file, 'utf8')
      .split('<item>')
      .filter((each) => /post_type>(<!\[CDATA\[)?(post|page)\b/.test(each));
    const statuses = [];
    for (const entry of entries) {
      const { pathname, search } = new URL(/<link>(.*?)<\/link>/.exec(entry)[1]);
      statuses.push(search ? 404 : (await portal.follow(pathname)).status);
    }
    expect([statuses.length, statuses.filter((status) => status === 200).length]).toEqual([79, 76]);
  });
});
