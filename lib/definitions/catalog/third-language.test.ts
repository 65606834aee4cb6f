import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { listLanguages } from '@/bin/list-languages';
import { ROOT } from '@/test/support/processes';

const SPANISH = {
  name: 'Español',
  messages: {
    required: 'Es obligatorio.',
    too_long: '{max, plural, one {Un carácter} other {# caracteres}} como máximo.',
    empty: '{broken',
  },
  texts: { Save: 'Guardar' },
  strings: { STR_TITLE: 'Título', STR_NEWS: 'Noticias', STR_NAME: 'Nombre' },
};

/** The language module and the catalog's strings, built from a copy that has one more file. */
async function buildWith(file, content) {
  const folder = mkdtempSync(join(tmpdir(), 'portico-language-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(`${ROOT}lib/base/language`, folder, { recursive: true });
  writeFileSync(join(folder, 'languages', file), JSON.stringify(content));
  listLanguages(folder);
  const outfile = join(folder, 'built.mjs');
  const toCopy = (bundler) => {
    bundler.onResolve({ filter: /^@\/lib\/base\/language$/ }, () => ({ path: join(folder, 'index.ts') }));
    bundler.onResolve({ filter: /^@?[a-z]/ }, ({ path }) => ({ path: import.meta.resolve(path), external: true }));
  };
  await build({
    stdin: {
      contents: "export * from '@/lib/base/language'; export * from './strings';",
      resolveDir: import.meta.dirname,
    },
    plugins: [{ name: 'copy', setup: toCopy }],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
  });
  return import(outfile);
}

test('one new file is a third language, with English for what it lacks', async () => {
  const built = await buildWith('es_ES.json', SPANISH);
  const { message, localize } = built;
  expect(Object.values(built.LANGUAGE_FILES).map(({ name }) => name)).toEqual(['English', 'Español', 'Português']);
  expect(built.chooseLanguage(undefined, 'fr, es-MX;q=0.8, en;q=0.5')).toBe('es_ES');

  const texts = [
    'Save',
    'Cancel',
    message('required'),
    message('too_long', { max: 1 }),
    message('not_text'),
    message('empty'),
  ];
  expect(texts.map((text) => built.translator('es_ES')(text))).toEqual([
    'Guardar',
    'Cancel',
    'Es obligatorio.',
    'Un carácter como máximo.',
    'Must be text.',
    'Must not be empty.',
  ]);

  const stringsOf = (byLocale) =>
    new Map(Object.entries(byLocale).map(([locale, own]) => [locale, new Map(Object.entries(own))]));
  const shared = built.withLanguageFiles(
    stringsOf({ en_us: { STR_TITLE: 'Title', STR_NAME: 'Name', STR_SAVE: 'Save' } }),
  );
  const service = stringsOf({ en_us: { STR_NEWS: 'News' }, es: { STR_NAME: 'Apodo' } });
  expect(
    ['STR_TITLE', 'STR_NEWS', 'STR_NAME', 'STR_SAVE'].map((key) => localize(key, 'es_ES', service, shared)),
  ).toEqual(['Título', 'Noticias', 'Apodo', 'Save']);
});

test('a file that is not named by a locale is refused', async () => {
  await expect(buildWith('spanish.json', SPANISH)).rejects.toThrow('must be named by its locale');
});
