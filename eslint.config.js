import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import accessibility from 'eslint-plugin-jsx-a11y';
import reactHooks from 'eslint-plugin-react-hooks';
import importSort from 'eslint-plugin-simple-import-sort';
import globals from 'globals';
import typescript from 'typescript-eslint';

const LINE_SAVERS = [
  { selector: 'SequenceExpression', message: 'Give each effect its own statement.' },
  {
    selector:
      ':matches(VariableDeclarator[id.type=ArrayPattern], AssignmentExpression[left.type=ArrayPattern]) > ArrayExpression:not(:has(> SpreadElement))',
    message: 'Give each name its own statement.',
  },
  {
    selector: ':matches(SpreadElement, JSXSpreadAttribute) > ObjectExpression',
    message: 'Write these properties out.',
  },
  {
    selector: ':not(ExpressionStatement, ForStatement) > :matches(AssignmentExpression, UpdateExpression)',
    message: 'Assign in a statement of its own.',
  },
  { selector: 'ReturnStatement > UnaryExpression[operator=void]', message: 'Do it, and then return.' },
];

const ITEM_TABLES = 'Content|ContentLocale|ContentVersion|Audience|AudienceChange|Placement|Ancestor';
const ITEM_MODELS = 'content|contentLocale|contentVersion|audience|audienceChange|placement|ancestor';
const QUERY_METHODS = '^(find(Many|First|Unique)|count|aggregate|groupBy|create|update|upsert|delete)';

/** In SQL, by name, through Prisma's client, and through a relation of another table. */
const USES_OF_ITEM_TABLES = [
  `TemplateElement[value.raw=/"(${ITEM_TABLES})"/]`,
  `Literal[value=/"(${ITEM_TABLES})"/]`,
  `CallExpression[callee.name=insertRows] > Literal[value=/^(${ITEM_TABLES})$/]`,
  `MemberExpression[object.property.name=/^(${ITEM_MODELS})$/][property.name=/${QUERY_METHODS}/]`,
  `CallExpression[callee.property.name=/${QUERY_METHODS}/] > ObjectExpression Property[key.name=/^(${ITEM_MODELS})s?$/]`,
].map((selector) => ({ selector, message: 'Only lib/model/content reads or writes the tables of items.' }));

const ASKING_THE_TYPE = {
  selector:
    ':matches(BinaryExpression[operator=/^[!=]==$/][right.type=Literal], SwitchStatement, CallExpression[callee.property.name=includes]) > :matches(MemberExpression[property.name=dataType], Identifier[name=dataType])',
  message: 'A type owns its behaviour. Ask field.type, and give it a trait if it has none for this.',
};

export default defineConfig(
  // Script styles end in .js, and are HTML.
  {
    ignores: [
      '{services,examples}/**/styles/*.js',
      'examples/**/def/style/**/*.js',
      '.next',
      'data',
      'dist',
      'public',
      'lib/base/*/generated',
      'test-results',
      'next-env.d.ts',
    ],
  },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    plugins: { sort: importSort },
    rules: {
      'sort/imports': ['error', { groups: [['^\\u0000', '^node:', '^@?\\w', '^@/', '^\\.']] }],
      curly: ['error', 'multi-line'],
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      // One declaration or effect a statement.
      'one-var': ['error', 'never'],
      'no-nested-ternary': 'error',
      'no-restricted-syntax': ['error', ...LINE_SAVERS],
      // File signatures and text that XML or PostgreSQL cannot hold are matched by their control characters.
      'no-control-regex': 'off',
    },
  },
  {
    files: ['{app,components,lib}/**/*.{ts,tsx}', 'middleware.ts', 'instrumentation.ts'],
    ignores: ['**/*.test.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ['{app,components,lib}/**/*.{ts,tsx}'],
    ignores: ['**/*.test.ts'],
    rules: { 'no-restricted-syntax': ['error', ...LINE_SAVERS, ASKING_THE_TYPE, ...USES_OF_ITEM_TABLES] },
  },
  { files: ['lib/model/content/**'], rules: { 'no-restricted-syntax': ['error', ...LINE_SAVERS, ASKING_THE_TYPE] } },
  { files: ['**/*.tsx'], extends: [accessibility.flatConfigs.recommended, reactHooks.configs.flat.recommended] },
);
