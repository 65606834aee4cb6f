// What keeps a server's memory small, and can be set only before Node starts.

/** Node 24 lets the young generation grow to 128 MiB, all of which stays resident. This allows 16. */
const YOUNG_GENERATION = '--max-semi-space-size=8';

/** glibc would keep freed memory in an arena for each thread, and ever larger blocks as it raises its threshold. */
const ALLOCATOR = { MALLOC_ARENA_MAX: '2', MALLOC_MMAP_THRESHOLD_: '131072' };

/** Replaces the process by one with the same id and these settings, unless it was given a young generation's size. */
export function restartWithSmallHeap() {
  const { execPath, execArgv, argv, env } = process;
  const { execve } = /** @type {{ execve?: (file: string, args: string[], env: object) => never }} */ (
    /** @type {object} */ (process)
  );
  const isSized = [...execArgv, env.NODE_OPTIONS ?? ''].some((option) => /semi[-_]space[-_]size/.test(option));
  // Node 20 has no `execve`, and no such need. A channel to a process manager would not outlast it.
  if (!execve || isSized || process.platform === 'win32' || process.channel) return;
  execve(execPath, [execPath, YOUNG_GENERATION, ...execArgv, ...argv.slice(1)], { ...ALLOCATOR, ...env });
}
