import { readFileSync, writeFileSync } from 'node:fs';

const kilobytes = (pid, name) =>
  Number(new RegExp(`${name}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]);

export const residentMiB = ({ pid }) => Math.round(kilobytes(pid, 'VmRSS') / 1024);

/** How far a process's resident memory rises above where it stood, by the peak that Linux keeps. */
export async function measure({ pid }, work) {
  const megabytes = (name) => kilobytes(pid, name) / 1000;
  writeFileSync(`/proc/${pid}/clear_refs`, '5');
  const before = megabytes('VmRSS');
  const started = performance.now();
  const result = await work();
  return { result, rise: megabytes('VmHWM') - before, seconds: (performance.now() - started) / 1000 };
}
