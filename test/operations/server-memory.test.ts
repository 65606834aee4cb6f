import { execFileSync } from 'node:child_process';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { narrow } from '../../bin/narrow-scripts.js';

const SCRIPT = `
  import { restartWithSmallHeap } from '${new URL('../../bin/limit-memory.js', import.meta.url).href}';
  console.log(process.pid);
  restartWithSmallHeap();
  console.log(process.execArgv[0], process.env.MALLOC_MMAP_THRESHOLD_, process.argv[1]);
`;

function linesOf(flags, env = {}) {
  const args = [...flags, '--input-type=module', '--eval', SCRIPT, 'start'];
  return execFileSync(process.execPath, args, { env, encoding: 'utf8' }).trim().split('\n');
}

test.runIf(process.execve)('a server starts again once, as the same process, with a small young generation', () => {
  const [pid, ...rest] = linesOf([]);
  expect(rest).toEqual([pid, '--max-semi-space-size=8 131072 start']);
});

test('an operator’s own size stays', () => {
  expect(linesOf(['--max-semi-space-size=32']).slice(1)).toEqual(['--max-semi-space-size=32 undefined start']);
  expect(linesOf([], { NODE_OPTIONS: '--max_semi_space_size=32' })).toHaveLength(2);
});

test.each([`'é’😀'`, `'\\’ \\\\’'`, '`a → ${1}`', `/^[α-ω😀]+$/u.test('β😀')`, '({ π: 1 }).π'])(
  'a narrowed script is ASCII, and means the same: %s',
  (code) => {
    expect(narrow(code)).not.toMatch(/[\u0080-\uffff]/);
    expect(runInNewContext(narrow(code))).toBe(runInNewContext(code));
  },
);

test('a raw template keeps its text', () => {
  expect(runInNewContext(narrow('String.raw`\\d’` + "’"'))).toBe('\\d’’');
});
