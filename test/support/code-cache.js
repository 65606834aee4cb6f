// Loaded before each server of the tests. A hundred of them would compile the same megabytes of Next, so the first
// keeps V8's bytecode for the others. Node 20 has no compile cache of its own.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const FOLDER = fileURLToPath(new URL('../../.next/cache/test-bytecode/', import.meta.url));
const SMALLEST = 8000;
const compile = Module.prototype._compile;
const uncached = new Map();

Module.prototype._compile = function (text, filename, ...rest) {
  const isWorthIt = text.length > SMALLEST && /\.next|node_modules.(next|@prisma)\b/.test(filename);
  // Code from a cache has lost its way to import().
  if (!isWorthIt || /[^.\w]import\(/.test(text)) return compile.call(this, text, filename, ...rest);
  // V8 takes the bytecode of another build of its version, and then crashes.
  const path = FOLDER + createHash('sha1').update(process.execPath).update(text).digest('hex');
  const cachedData = existsSync(path) ? readFileSync(path) : undefined;
  const script = new Script(Module.wrap(text), { filename, cachedData });
  if (!cachedData || script.cachedDataRejected) uncached.set(path, script);
  const { exports } = this;
  return script.runInThisContext().call(exports, exports, createRequire(filename), this, filename, dirname(filename));
};

// By now it also holds the functions that were compiled at their first call.
process.once('exit', () => {
  mkdirSync(FOLDER, { recursive: true });
  for (const [path, script] of uncached) {
    writeFileSync(`${path}.${process.pid}`, script.createCachedData());
    renameSync(`${path}.${process.pid}`, path);
  }
});
