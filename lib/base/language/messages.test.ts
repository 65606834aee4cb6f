import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT } from '@/test/support/processes';
import { translator } from '.';
import portuguese from './pt-br-messages.json';

const t = translator('pt_BR');

/** These speak to programs, to whoever runs the server, or about the code in a file. */
const IN_ENGLISH = new RegExp(
  `^\\w+/(${[
    'cli|host|sign-in/(authenticators|negotiate)|platform/(database|postgres-tls|(sign-on-)?settings)|portal/check-health',
    'api/(handle-(beacon|get-data|operations|request|sign-in)|match-route|read-body|with-file-body)|doui/get-data',
    'monitor/(beacon|infer-client|read-values|settings)|search/(connectors|popularity)|files/base-folders|sources/connections',
    'expressions|extensions|styles|xml|transfer/(find-named|structure-files|table)',
  ].join('|')})[./]`,
);

const sources = readdirSync(`${ROOT}lib`, { recursive: true })
  .filter((path) => /(?<!\.test)\.ts$/.test(path) && !IN_ENGLISH.test(path))
  .map((path) => ts.createSourceFile(path, readFileSync(`${ROOT}lib/${path}`, 'utf8'), ts.ScriptTarget.Latest, true));

/** Each text that an expression can give, with a 7 for every value. One that follows a sentence is left out. */
function samplesOf(node) {
  if (ts.isStringLiteralLike(node)) return [node.text];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(samplesOf);
  if (!ts.isTemplateExpression(node)) return ['7'];
  return node.templateSpans.reduce(
    (starts, { expression, literal }) =>
      starts.flatMap((start) =>
        (start.endsWith('.') ? [''] : samplesOf(expression)).map((value) => start + value + literal.text),
      ),
    [node.head.text],
  );
}

function messagesIn(node, isRefusal = false) {
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node))
    return samplesOf(node).filter(
      (text) => /[a-z] [a-z].*\.(\n|$)/.test(text) && (isRefusal || /^(Must|Is) /.test(text)),
    );
  const refuses = /^(PorticoError|conflict|invalid)$/.test(node.arguments && node.expression.getText());
  const found = [];
  node.forEachChild((child) => void found.push(...messagesIn(child, isRefusal || refuses)));
  return found;
}

test('every refusal that the admin’s screens can show has its Portuguese', () => {
  const messages = [...new Set(sources.flatMap((source) => messagesIn(source)))];
  expect(messages.length).toBeGreaterThan(150);
  expect(messages.filter((message) => t(message) === message)).toEqual([]);
});

test('each wording leads to its own translation, with each value in its place', () => {
  const filled = (text) => text.replace(/{(\d)}/g, 'value$1');
  for (const [wording, translation] of Object.entries(portuguese)) expect(t(filled(wording))).toBe(filled(translation));
});

test('a message of several parts is translated part by part, and what it quotes is left alone', () => {
  expect(t('name: Must not be empty. hosts.0: Is not known. Did you mean "host"?')).toBe(
    'name: Não pode ficar vazio. hosts.0: Não é conhecido. Você quis dizer "host"?',
  );
  expect(t('Nothing was imported.\nRow 3: to: Is required.\nSomething new.')).toBe(
    'Nada foi importado.\nLinha 3: to: É obrigatório.\nSomething new.',
  );
  for (const name of ['Is required.', '$& {0} (a+)', 'Search'])
    expect(t(`There is already a user "${name}".`)).toBe(`Já existe um usuário "${name}".`);
  expect(translator('en_US')('Is required.')).toBe('Is required.');
});
