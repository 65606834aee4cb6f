import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Writes the module that imports each file in `languages/`, since no way to import a folder works in every bundler.
 * @param {string} folder the folder of the language module
 */
export function listLanguages(folder) {
  const files = readdirSync(join(folder, 'languages')).filter((file) => file.endsWith('.json'));
  const locales = files.map((file) => file.replace(/\.json$/, '')).sort();
  const misnamed = locales.find((locale) => !/^[a-z]{2,3}_[A-Z]{2}$/.test(locale));
  if (misnamed) throw new Error(`The language file ${misnamed}.json must be named by its locale, such as es_ES.json.`);
  const imports = locales.map((locale) => `import ${locale} from '../languages/${locale}.json';\n`);
  mkdirSync(join(folder, 'generated'), { recursive: true });
  writeFileSync(
    join(folder, 'generated/languages.ts'),
    `${imports.join('')}\nexport const languages = { ${locales.join(', ')} };\n`,
  );
}
