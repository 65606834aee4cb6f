import { readFileSync } from 'node:fs';

const POLL_MS = 200;

/** This process's parent and, where that is the shell that npm runs a script in, npm itself. */
function launchers(): string {
  try {
    const shellParent = /^\d+ \(sh\) \S (\d+)/.exec(readFileSync(`/proc/${process.ppid}/stat`, 'utf8'))?.[1];
    return `${process.ppid} ${shellParent}`;
  } catch {
    return String(process.ppid);
  }
}

/** `kill -9` on npm reaches none of its children. The server would keep the port, and block the next start. */
export function whenNpmEnds(): Promise<void> {
  const original = launchers();
  return new Promise((resolve) => {
    const { npm_package_name: name, npm_lifecycle_event: script = '' } = process.env;
    const isOwnScript = script === 'npx' || (name === 'portico' && /^(start|dev)$/.test(script));
    if (!isOwnScript) return;
    const timer = setInterval(() => {
      if (launchers() !== original) resolve();
    }, POLL_MS);
    timer.unref();
  });
}
