import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ROOT } from '../support/processes';

test('the theme’s compiled CSS matches its source (npm run theme)', () => {
  const theme = `${ROOT}services/portico/theme/harbour`;
  const compiled = execFileSync('npx', ['tailwindcss', '--minify', '-i', `${theme}/src/theme.css`], {
    cwd: ROOT,
    encoding: 'utf8',
    stdio: 'pipe',
  });
  expect(readFileSync(`${theme}/www/theme.css`, 'utf8').trim()).toBe(compiled.trim());
});
