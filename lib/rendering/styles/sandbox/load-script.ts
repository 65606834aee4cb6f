import { escapeUTF8 } from 'entities';
import {
  newQuickJSWASMModuleFromVariant,
  Scope,
  type QuickJSContext,
  type QuickJSHandle,
  type QuickJSWASMModule,
} from 'quickjs-emscripten-core';
import { XPathHelper } from '@/lib/base/xml/xpath';
import { MARK_PLACEHOLDER, MAX_OUTPUT_LENGTH, RUN_TIMEOUT_MS, type ScriptProgram, type Transform } from './protocol';
import { PRELUDE } from './script-prelude';

const MEMORY_LIMIT = 64 * 2 ** 20;
const STACK_LIMIT = 256 * 2 ** 10;

/** Each costs time in every run, and a style has no use for promises, proxies or typed arrays. */
const INTRINSICS = {
  BaseObjects: true,
  Date: true,
  Eval: true,
  StringNormalize: true,
  RegExp: true,
  JSON: true,
  MapSet: true,
};

let quickJs: Promise<QuickJSWASMModule> | undefined;

export async function loadScript({ path, code }: ScriptProgram): Promise<Transform> {
  const engine = await (quickJs ??= newQuickJSWASMModuleFromVariant(
    import('@jitl/quickjs-singlefile-mjs-release-sync'),
  ));

  /** Each run has a runtime of its own, so nothing passes from one page to another. */
  function inRuntime<T>(work: (context: QuickJSContext, scope: Scope) => T): T {
    return Scope.withScope((scope) => {
      const deadline = performance.now() + RUN_TIMEOUT_MS / 2;
      const limits = {
        memoryLimitBytes: MEMORY_LIMIT,
        maxStackSizeBytes: STACK_LIMIT,
        interruptHandler: () => performance.now() > deadline,
      };
      return work(scope.manage(scope.manage(engine.newRuntime(limits)).newContext({ intrinsics: INTRINSICS })), scope);
    });
  }
  function evaluate(context: QuickJSContext, scope: Scope, source: string, compileOnly = false): void {
    const result = scope.manage(context.evalCode(source, 'style', { type: 'global', compileOnly }));
    if (!result.error) return;
    context.runtime.setMemoryLimit(-1);
    const thrown = context.dump(result.error) as { message?: string; stack?: string } | string | null;
    const { message = typeof thrown === 'string' ? thrown : JSON.stringify(thrown), stack = '' } =
      typeof thrown === 'object' ? (thrown ?? { message: 'out of memory' }) : {};
    throw new Error(
      `${path}:${/\bstyle:(\d+)/.exec(stack)?.[1] ?? 1}: ${message === 'interrupted' ? 'It ran for too long.' : message}`,
    );
  }

  inRuntime((context, scope) => evaluate(context, scope, code, true));
  return (xml, mark) =>
    inRuntime((context, scope) => {
      const call = (handle: QuickJSHandle, ...args: QuickJSHandle[]): QuickJSHandle =>
        scope.manage(context.unwrapResult(context.callFunction(handle, context.undefined, ...args)));
      const prelude = scope.manage(context.unwrapResult(context.evalCode(PRELUDE, 'portico', { type: 'global' })));
      const fence = `${mark.slice(-11)}!`;
      const ask = scope.manage(askFunction(context, new XPathHelper(xml)));
      const readOutput = call(
        prelude,
        context.global,
        ask,
        scope.manage(context.newNumber(MAX_OUTPUT_LENGTH)),
        scope.manage(context.newString(fence)),
      );
      evaluate(context, scope, code.replaceAll(MARK_PLACEHOLDER, mark));
      const parts = context.getString(call(readOutput)).split(fence);
      return parts.map((part, index) => (index % 2 ? escapeUTF8(part) : part)).join('');
    });
}

/** Nodes cross into the script as numbers, and everything as JSON. */
function askFunction(context: QuickJSContext, helper: XPathHelper): QuickJSHandle {
  const nodes: Node[] = [helper.document];
  const indexOf = (node: Node | null): number | null => node && nodes.push(node) - 1;
  const methods = new Map<string, (path: string, node?: Node) => unknown>([
    ['valueOf', (path, node) => helper.valueOf(path, node)],
    ['selectNodes', (path, node) => helper.selectNodes(path, node).map(indexOf)],
    ['selectSingleNode', (path, node) => indexOf(helper.selectSingleNode(path, node))],
    ['getMaps', (path, node) => helper.getMaps(path, node)],
    ['getMap', (path, node) => helper.getMap(path, node)],
  ]);
  return context.newFunction('ask', (method, path, index) => {
    const node = nodes[context.getNumber(index)];
    if (!node) throw new Error('The context of an XPath must be a node, not a map.');
    return context.newString(
      JSON.stringify(methods.get(context.getString(method))?.(context.getString(path), node) ?? null),
    );
  });
}
