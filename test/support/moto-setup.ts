import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { installPackages, programFrom } from './debian-packages';
import { ROOT } from './processes';

const MOTO = ['moto[s3]==5.2.7', 'flask', 'flask-cors'];
export const VENV = `${ROOT}node_modules/.cache/moto`;

/** Once for the run, since several test files use it side by side. */
export default function installMoto() {
  if (existsSync(`${VENV}/installed`)) return;
  const python = programFrom('python3', 'python3');
  const create = () => execFileSync(python, ['-m', 'venv', '--clear', VENV], { stdio: 'ignore' });
  try {
    create();
  } catch {
    installPackages('python3-venv');
    create();
  }
  execFileSync(`${VENV}/bin/pip`, ['install', '--quiet', ...MOTO]);
  writeFileSync(`${VENV}/installed`, '');
}
