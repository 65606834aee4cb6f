import { JAVA_METHODS } from './java-methods';

/**
 * What a script style finds in its global scope. `ask` is its only way out: it queries the render data.
 * What stands between two fences is escaped outside, where regular expressions are many times faster.
 */
export const PRELUDE = `(function (global, ask, limit, fence) {
  var output = '';
  function print(value) {
    if (value != null && (output += value).length > limit) throw new Error('It wrote more than ' + limit + ' characters.');
  }
  function hidden(target, members) {
    for (var name in members) Object.defineProperty(target, name, { value: members[name], writable: true, configurable: true });
  }
  function call(method, path, context) {
    return JSON.parse(ask(method, String(path), context ? context.index : 0));
  }
  function Node(index) { hidden(this, { index: index }); }
  var nodes = [];
  function node(index) { return index === null ? null : nodes[index] || (nodes[index] = new Node(index)); }
${JAVA_METHODS}
  // Styles written for LumisXP treat these as Java's lists and strings.
  hidden(Array.prototype, {
    size: function () { return this.length; },
    get: function (index) { return this[index]; },
    isEmpty: function () { return this.length === 0; },
    getLength: function () { return this.length; },
    item: function (index) { return this[index]; },
    contains: Array.prototype.includes,
  });
  hidden(String.prototype, {
    equals: function (other) { return other != null && String(this) === String(other); },
    equalsIgnoreCase: function (other) { return other != null && this.toLowerCase() === String(other).toLowerCase(); },
    isEmpty: function () { return this.length === 0; },
    contains: String.prototype.includes,
  });
  hidden(Object.prototype, {
    lum_length: function () { return typeof this.length === 'function' ? this.length() : this.length; },
  });
  // "for each" also goes through the values of a map. What has a length stays a list, as Array.from expects.
  Object.defineProperty(Object.prototype, Symbol.iterator, {
    value: function () { return Array.prototype.values.call(typeof this.length === 'number' ? this : Object.values(this)); },
    writable: true, configurable: true,
  });
  global.print = print;
  global.lum_out = {
    print: print,
    println: function (value) { print(value); print('\\n'); },
    printEscaped: function (value) { if (value != null) print(fence + value + fence); },
  };
  global.lum_document = node(0);
  global.lum_xpath = {
    valueOf: function (path, context) { return call('valueOf', path, context); },
    selectNodes: function (path, context) { return call('selectNodes', path, context).map(node); },
    selectSingleNode: function (path, context) { return node(call('selectSingleNode', path, context)); },
    getMaps: function (path, context) { return asMap(call('getMaps', path, context)); },
    getMap: function (path, context) { return asMap(call('getMap', path, context)); },
    toMap: function (context) { return context ? asMap(call('getMap', '.', context)) : null; },
  };
  return function () { return output; };
})`;
