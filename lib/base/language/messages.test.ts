import { readdirSync, readFileSync } from 'node:fs';
import { IntlMessageFormat } from 'intl-messageformat';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT } from '@/test/support/processes';
import { formatMessage, joined, LANGUAGE_FILES, message, plainText, translator } from '.';

const english = LANGUAGE_FILES.en_US.messages;

function argumentsOf(pattern) {
  const LITERAL = 0;
  const namesIn = (elements) =>
    elements.flatMap(({ type, value, options = {} }) => [
      ...(type === LITERAL || !value ? [] : [value]),
      ...Object.values(options).flatMap((option) => namesIn(option.value)),
    ]);
  return [...new Set(namesIn(new IntlMessageFormat(pattern, 'en', undefined, { ignoreTag: true }).getAst()))].sort();
}

function nodesOf(node, found = []) {
  found.push(node);
  node.forEachChild((child) => void nodesOf(child, found));
  return found;
}

const nodes = ['app', 'components', 'lib']
  .flatMap((folder) => readdirSync(ROOT + folder, { recursive: true }).map((path) => `${folder}/${path}`))
  .filter((path) => /(?<!\.test)\.tsx?$/.test(path) && !path.includes('/generated/'))
  .flatMap((path) =>
    nodesOf(ts.createSourceFile(path, readFileSync(ROOT + path, 'utf8'), ts.ScriptTarget.Latest, true)),
  );

test('every code has its Portuguese', () => {
  expect(Object.keys(english).filter((code) => !LANGUAGE_FILES.pt_BR.messages[code])).toEqual([]);
});

test.each(Object.keys(LANGUAGE_FILES))(
  'each message of %s is known, and has the arguments of the English',
  (language) => {
    const differing = Object.entries(LANGUAGE_FILES[language].messages ?? {}).filter(
      ([code, pattern]) => !english[code] || argumentsOf(pattern).join() !== argumentsOf(english[code]).join(),
    );
    expect(differing).toEqual([]);
  },
);

test('every code is in snake case, and is used', () => {
  const literals = new Set(nodes.filter(ts.isStringLiteral).map(({ text }) => text));
  expect(Object.keys(english).filter((code) => !/^[a-z][a-z\d_]+$/.test(code) || !literals.has(code))).toEqual([]);
});

test('each message is made with the parameters that its text takes', () => {
  const calls = nodes.filter(
    (node) => ts.isCallExpression(node) && /^(message|zodMessage)$/.test(node.expression.getText()),
  );
  const codesOf = (node) =>
    (ts.isConditionalExpression(node) ? [node.whenTrue, node.whenFalse] : [node]).filter(ts.isStringLiteral);
  const wrong = calls.flatMap((call) => {
    const [code, parameters] = call.arguments;
    const properties = parameters ? parameters.properties : [];
    if (!properties || properties.some(ts.isSpreadAssignment)) return [];
    const given = properties.map(({ name }) => name.text);
    const isLacking = codesOf(code).some(({ text }) =>
      argumentsOf(english[text]).some((name) => !given.includes(name)),
    );
    return isLacking ? `${call.getSourceFile().fileName}: ${call.getText()}` : [];
  });
  expect(calls.length).toBeGreaterThan(250);
  expect(wrong).toEqual([]);
});

test('a straight apostrophe, which ICU may read as a quote, only ever quotes a brace', () => {
  const patterns = Object.values(LANGUAGE_FILES).flatMap(({ messages = {} }) => Object.values(messages));
  expect(patterns.filter((pattern) => /'[{}#]/.test(pattern.replace(/'[{}]'/g, '')))).toEqual([]);
});

test('what a person typed is never read as a pattern, a placeholder or a text to translate', () => {
  for (const login of ['Is required.', "{login} '{0}' # <b>", '$& {', 'Search']) {
    expect(translator('pt_BR')(message('user_exists', { login }))).toBe(`Já existe um usuário "${login}".`);
  }
  expect(translator('pt_BR')(plainText('Search {0}'))).toBe('Search {0}');
});

test('messages inside a message are translated too, after a trip through JSON', () => {
  const unknown = message('unknown_key', { suggestion: 'host' });
  const rows = [message('in_row', { row: 1200, problem: message('too_long', { max: 1 }) }), unknown];
  const report = JSON.parse(JSON.stringify(message('nothing_imported', { problems: joined(rows, '\n') })));
  expect(formatMessage(report)).toBe(
    'Nothing was imported.\nRow 1200: Must be at most 1 character.\nIs not known. Did you mean "host"?',
  );
  expect(formatMessage(report, 'pt_PT')).toBe(
    'Nada foi importado.\nLinha 1200: Deve ter no máximo 1 caractere.\nNão é conhecido. Você quis dizer "host"?',
  );
});

test('a message that another release stored shows its code, and breaks nothing', () => {
  expect(formatMessage({ code: 'from_the_future', parameters: {} }, 'pt_BR')).toBe('from_the_future');
  expect(formatMessage({ code: 'user_exists', parameters: {} }, 'pt_BR')).toBe('user_exists');
});
