import { existsSync, readdirSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { surface } from '../releases/surface';
import { pageOfManual } from '../support/manual';
import { ROOT } from '../support/processes';

const PAGES = readdirSync(`${ROOT}docs`).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));

const anchorsOf = (path) =>
  [...pageOfManual(path).text.matchAll(/^#+ (.+)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(['README.md', ...PAGES])('every link of %s leads somewhere', (page) => {
  const broken = [...pageOfManual(page).text.matchAll(/\]\((?!http)([^)#]*)(?:#([^)]+))?\)/g)].filter(
    ([, file, anchor]) => {
      const path = file ? posix.join(posix.dirname(page), file) : page;
      return !existsSync(ROOT + path) || (anchor && !anchorsOf(path).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README lists every page, and the pages name every setting and command', () => {
  expect(PAGES.filter((page) => !pageOfManual('README.md').text.includes(`](${page})`))).toEqual([]);
  const manual = PAGES.map((page) => pageOfManual(page).text).join('\n');
  const names = surface().flatMap(
    (line) => /^setting (\w+)$|^(portico \w+)$/.exec(line)?.slice(1).filter(Boolean) ?? [],
  );
  // The command sets the one, and the platform the other.
  expect(names.filter((name) => !manual.includes(name))).toEqual(['PORTICO_HOME', 'VERCEL']);
});
