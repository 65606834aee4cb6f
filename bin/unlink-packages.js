import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';

/**
 * Turbopack asks for the packages that it does not bundle by hashed names, which are links in the build. A tarball holds
 * no links, so the build is made to ask for the packages themselves.
 * @param {string} root
 */
export function unlinkPackages(root) {
  const links = join(root, '.next/node_modules');
  const server = join(root, '.next/server');
  /** @param {string} folder @returns {string[]} */
  const linksIn = (folder) =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
      entry.name.startsWith('@')
        ? linksIn(join(folder, entry.name))
        : relative(links, join(folder, entry.name)).replace(sep, '/'),
    );
  const names = linksIn(links).map((hashed) => ({ hashed, name: hashed.replace(/-[0-9a-f]{16}$/, '') }));

  /** @type {{ dependencies: object }} */
  const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const undeclared = names.find(({ name }) => !(name in dependencies));
  if (undeclared) throw new Error(`The server loads ${undeclared.name}, which package.json does not depend on.`);

  const scripts = readdirSync(server, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.js'));
  for (const file of scripts) {
    const code = readFileSync(join(server, file), 'utf8');
    const changed = names.reduce((text, { hashed, name }) => text.replaceAll(hashed, name), code);
    if (changed !== code) writeFileSync(join(server, file), changed);
  }
  rmSync(links, { recursive: true });
}
