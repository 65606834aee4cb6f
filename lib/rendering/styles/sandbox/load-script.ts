import { escapeUTF8 } from 'entities';
import {
  newQuickJSWASMModuleFromVariant,
  type QuickJSContext,
  type QuickJSHandle,
  type QuickJSWASMModule,
  Scope,
} from 'quickjs-emscripten-core';
import { XPathHelper } from '@/lib/base/xml/xpath';
import { checkXPath } from '../xsl/check-xpath';
import { tokenize } from '../xsl/xpath-tokens';
import {
  LimitExceeded,
  MARK_PLACEHOLDER,
  MAX_OUTPUT_LENGTH,
  RUN_TIMEOUT_MS,
  type ScriptProgram,
  type Transform,
} from './protocol';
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

/** QuickJS has no error codes. These are its own messages for a script that hit a limit. */
const INTERRUPTED = 'interrupted';
const OUT_OF_MEMORY = 'out of memory';
const LIMIT_MESSAGE = /^interrupted$|out of memory|string too long/;

/** What to tell the author of a style that was written for Java's script engine. */
const ADVICE: [RegExp, string][] = [
  [
    /^'?(javax?|Java|Packages|lumis|org|com|br|importClass|importPackage|JavaImporter)'? is not defined/,
    'A style cannot reach Java. Work the value out in JavaScript, or in a post-load processor.',
  ],
  [
    /not a function$/,
    'Of Java’s methods, a text has length, equals, equalsIgnoreCase, isEmpty and contains, and a list size and get. Read a map as row.name.',
  ],
];

/** What a script can throw, once it is copied out of the engine. */
type Thrown = { message?: string; stack?: string } | string | null;

let quickJs: Promise<QuickJSWASMModule> | undefined;

export async function loadScript({ path, code }: ScriptProgram): Promise<Transform> {
  quickJs ??= newQuickJSWASMModuleFromVariant(import('@jitl/quickjs-singlefile-mjs-release-sync'));
  const engine = await quickJs;

  function evaluate(context: QuickJSContext, scope: Scope, source: string, compileOnly = false): void {
    const result = scope.manage(context.evalCode(source, 'style', { type: 'global', compileOnly }));
    if (!result.error) return;
    // Reading the error takes memory, which the script may have used up.
    context.runtime.setMemoryLimit(-1);
    throw toError(context.dump(result.error) as Thrown, path);
  }

  inRuntime(engine, (context, scope) => evaluate(context, scope, code, true));
  return (xml, mark) =>
    inRuntime(engine, (context, scope) => {
      const call = (handle: QuickJSHandle, ...args: QuickJSHandle[]): QuickJSHandle =>
        scope.manage(context.unwrapResult(context.callFunction(handle, context.undefined, ...args)));
      const prelude = scope.manage(context.unwrapResult(context.evalCode(PRELUDE, 'portico', { type: 'global' })));
      // Random like the mark, but only a part of it, so that it is never taken for one.
      const fence = `${mark.slice(-11)}!`;
      const ask = scope.manage(askFunction(context, new XPathHelper(xml)));
      const limit = scope.manage(context.newNumber(MAX_OUTPUT_LENGTH));
      const readOutput = call(prelude, context.global, ask, limit, scope.manage(context.newString(fence)));
      evaluate(context, scope, code.replaceAll(MARK_PLACEHOLDER, mark));
      const parts = context.getString(call(readOutput)).split(fence);
      return parts.map((part, index) => (index % 2 ? escapeUTF8(part) : part)).join('');
    });
}

/** Each run has a runtime of its own, so nothing passes from one page to another. */
function inRuntime<T>(engine: QuickJSWASMModule, work: (context: QuickJSContext, scope: Scope) => T): T {
  return Scope.withScope((scope) => {
    const deadline = performance.now() + RUN_TIMEOUT_MS / 2;
    const limits = {
      memoryLimitBytes: MEMORY_LIMIT,
      maxStackSizeBytes: STACK_LIMIT,
      interruptHandler: () => performance.now() > deadline,
    };
    const runtime = scope.manage(engine.newRuntime(limits));
    const context = scope.manage(runtime.newContext({ intrinsics: INTRINSICS }));
    return work(context, scope);
  });
}

function toError(thrown: Thrown, path: string): Error {
  const { message, stack = '' } = readThrown(thrown);
  const line = /\bstyle:(\d+)/.exec(stack)?.[1] ?? 1;
  const advice = ADVICE.find(([pattern]) => pattern.test(message))?.[1];
  const reason = advice ? `${message}. ${advice}` : message;
  const text = `${path}:${line}: ${message === INTERRUPTED ? 'It ran for too long.' : reason}`;
  return LIMIT_MESSAGE.test(message) ? new LimitExceeded(text) : new Error(text);
}

function readThrown(thrown: Thrown): { message: string; stack?: string } {
  // QuickJS throws null when it has no memory left for an error object.
  if (thrown === null) return { message: OUT_OF_MEMORY };
  if (typeof thrown === 'string') return { message: thrown };
  if (typeof thrown !== 'object') return { message: JSON.stringify(thrown) };
  const { message = JSON.stringify(thrown), stack } = thrown;
  return { message, stack };
}

function describeNode({ nodeName, nodeType, nodeValue, localName }: Node & { localName?: string }): object {
  return { nodeName, nodeType, nodeValue: nodeValue ?? null, localName: localName ?? null };
}

/** Nodes cross into the script as numbers, and everything as JSON. */
function askFunction(context: QuickJSContext, helper: XPathHelper): QuickJSHandle {
  const nodes: Node[] = [helper.document];
  const indexes = new Map<Node, number>([[helper.document, 0]]);
  function register(node: Node | null): number | null {
    if (!node) return node;
    const index = indexes.get(node) ?? nodes.push(node) - 1;
    indexes.set(node, index);
    return index;
  }
  const methods = new Map<string, (path: string, node?: Node) => unknown>([
    ['valueOf', (path, node) => helper.valueOf(path, node)],
    ['selectNodes', (path, node) => helper.selectNodes(path, node).map(register)],
    ['selectSingleNode', (path, node) => register(helper.selectSingleNode(path, node))],
    ['describe', (_path, node) => node && describeNode(node)],
    ['getMaps', (path, node) => helper.getMaps(path, node)],
    ['getMap', (path, node) => helper.getMap(path, node)],
  ]);
  return context.newFunction('ask', (method, path, index) => {
    const node = nodes[context.getNumber(index)];
    if (!node) throw new Error('The context of an XPath must be a node, not a map.');
    const query = methods.get(context.getString(method));
    const expression = context.getString(path);
    try {
      return context.newString(JSON.stringify(query?.(expression, node) ?? null));
    } catch (error) {
      // The library says only that it could not parse it.
      checkXPath(tokenize(expression), expression);
      throw error;
    }
  });
}
