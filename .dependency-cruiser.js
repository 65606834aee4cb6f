/** The wings of lib/ and their modules, lowest first. A module may import only those before it. */
const WINGS = {
  base: ['routing', 'language', 'platform', 'files', 'xml', 'xml/xpath', 'expressions'],
  definitions: ['rules', 'layouts', 'extensions', 'fields', 'blueprints', 'views', 'catalog'],
  model: ['structure', 'access', 'content', 'urls', 'media'],
  features: [
    'appearance',
    'publishing',
    'page-tree',
    'menus',
    'local-users',
    'consequences',
    'monitor',
    'privacy',
    'editorial',
    'sources',
    'spam',
    'forms',
    'answers',
    'builder',
    'search',
    'alerts',
    'snippets',
    'content-types',
    'sign-in',
    'sign-in/session',
  ],
  rendering: ['styles', 'doui', 'render', 'cache'],
  administration: ['studio/design', 'transfer', 'studio', 'start', 'system'],
  entry: ['portal', 'next', 'api', 'host', 'cli'],
};

const MODULES = Object.entries(WINGS).flatMap(([wing, modules]) => modules.map((name) => `lib/${wing}/${name}`));

/** Next also bundles its cache handler for the edge runtime, where the rest of the cache cannot load. */
const SECOND_ENTRY = '^lib/rendering/cache/running-cache\\.ts$';

/** Next's instrumentation asks it whether there is anything to load. */
const PORTAL_SLOT = '^lib/base/platform/portal\\.ts$';

/** Visitors' forms import it alone, because its neighbours bring all the admin's translations. */
const FOR_VISITORS = '^lib/definitions/rules/(checks|conditions|form-parts)\\.ts$';

/** The default views draw it as React views do. Its neighbours use context, which server components cannot import. */
const SHARED_VIEW = '^lib/definitions/views/react/pagination\\.tsx$';

/** What `import 'next'` itself leads to. */
const PACKAGE_OF_NEXT = 'node_modules/next/dist/server/next\\.js$';

/** A module's own files, without those of a module inside it. */
function filesOf(module) {
  const inner = MODULES.filter((other) => other.startsWith(`${module}/`));
  return `^${inner.map((other) => `(?!${other}/)`).join('')}${module}/`;
}

const rule = (name, from, to) => ({ name, severity: 'error', from, to });

function rulesOf(module, index) {
  const own = filesOf(module);
  const above = MODULES.slice(index + 1).map(filesOf);
  const throughIndex = rule(
    `${module} only through its index`,
    { pathNot: own },
    { path: own, pathNot: [`^${module}/index\\.ts$`, SECOND_ENTRY, PORTAL_SLOT, FOR_VISITORS, SHARED_VIEW] },
  );
  return above.length > 0
    ? [throughIndex, rule(`${module} imports nothing above it`, { path: own }, { path: above })]
    : [throughIndex];
}

export default {
  forbidden: [
    ...MODULES.flatMap(rulesOf),
    rule('every-folder-is-a-module', {}, { path: '^lib/', pathNot: MODULES.map(filesOf) }),
    rule(
      'only-entry-next-knows-internals',
      { pathNot: '^lib/entry/next/' },
      { path: 'node_modules/next/dist/', pathNot: PACKAGE_OF_NEXT },
    ),
    rule('lib-knows-no-views', { path: '^lib/' }, { path: '^(app|components)/' }),
    rule('components-know-no-routes', { path: '^components/' }, { path: '^app/' }),
    rule('no-cycles', {}, { circular: true }),
    rule('no-unresolved-imports', {}, { couldNotResolve: true }),
    rule('no-undeclared-packages', {}, { dependencyTypes: ['npm-no-pkg', 'npm-unknown'] }),
  ],
  options: {
    exclude: '\\.test\\.ts$',
    doNotFollow: 'node_modules|^lib/base/platform/generated/',
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default', 'types'],
      mainFields: ['module', 'main', 'types'],
    },
  },
};
