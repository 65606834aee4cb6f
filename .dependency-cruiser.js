/** The folders of lib/, lowest floor first. Each may import only those before it. */
const FOLDERS = [
  ['routing', 'rules', 'language', 'platform'],
  ['files', 'xml', 'xpath', 'expressions', 'layouts', 'extensions'],
  ['definitions', 'structure', 'access'],
  ['content'],
  ['urls', 'media', 'publishing', 'monitor'],
  ['styles', 'sources', 'search', 'doui'],
  ['identity', 'auth', 'render'],
  ['cache', 'design', 'transfer', 'studio', 'system'],
  ['portal', 'api', 'host', 'cli'],
].flat();

const rule = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    ...FOLDERS.slice(0, -1).map((folder, index) =>
      rule(
        `${folder}-imports-only-lower-floors`,
        { path: `^lib/${folder}/` },
        { path: `^lib/(${FOLDERS.slice(index + 1).join('|')})/` },
      ),
    ),
    rule('every-folder-has-a-floor', {}, { path: '^lib/', pathNot: `^lib/(${FOLDERS.join('|')})/` }),
    rule(
      'lib-through-index',
      { path: '^lib/([^/]+)/' },
      { path: '^lib/', pathNot: ['^lib/$1/', '^lib/[^/]+/index\\.ts$'] },
    ),
    rule('others-through-index', { pathNot: '^lib/' }, { path: '^lib/', pathNot: '^lib/[^/]+/index\\.ts$' }),
    rule('lib-knows-no-views', { path: '^lib/' }, { path: '^(app|components)/' }),
    rule('components-know-no-routes', { path: '^components/' }, { path: '^app/' }),
    rule('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    rule('no-unresolved-imports', {}, { couldNotResolve: true }),
    rule('no-undeclared-packages', {}, { dependencyTypes: ['npm-no-pkg', 'npm-unknown'] }),
  ],
  options: {
    exclude: '\\.test\\.ts$',
    doNotFollow: 'node_modules|^lib/platform/generated/',
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default', 'types'],
      mainFields: ['module', 'main', 'types'],
    },
  },
};
