/**
 * A part of the prelude, whose names it uses. `lum_xpath` gives Java's maps, lists and DOM nodes in LumisXP, so styles call
 * their methods. A map has no `size` or `values`, since a style must be able to ask whether a row has such a field.
 */
export const JAVA_METHODS = `
  var mapMethods = {};
  hidden(mapMethods, {
    containsKey: function (key) { return Object.hasOwn(this, key); },
    get: function (key) { return Object.hasOwn(this, key) ? this[key] : null; },
    put: function (key, value) { this[key] = value; },
    keySet: function () { return Object.keys(this); },
    entrySet: function () {
      return Object.entries(this).map(function (entry) {
        return { key: entry[0], value: entry[1], getKey: function () { return entry[0]; }, getValue: function () { return entry[1]; } };
      });
    },
  });
  function asMap(value) {
    if (value === null || typeof value !== 'object') return value;
    if (!Array.isArray(value)) Object.setPrototypeOf(value, mapMethods);
    for (var key in value) if (typeof value[key] === 'object') asMap(value[key]);
    return value;
  }
  hidden(Array.prototype, {
    iterator: function () {
      var list = this, position = 0;
      return { hasNext: function () { return position < list.length; }, next: function () { return list[position++]; } };
    },
  });

  function one(path) { return function () { return node(call('selectSingleNode', path, this)); }; }
  function all(path, context) { return call('selectNodes', path, context).map(node); }
  function fact(name) { return function () { return call('describe', '', this)[name]; }; }
  var getters = {
    NodeName: fact('nodeName'), TagName: fact('nodeName'), LocalName: fact('localName'),
    NodeType: fact('nodeType'), NodeValue: fact('nodeValue'),
    TextContent: function () { return call('valueOf', '.', this); },
    ParentNode: one('..'), FirstChild: one('node()[1]'), LastChild: one('node()[last()]'),
    NextSibling: one('following-sibling::node()[1]'), PreviousSibling: one('preceding-sibling::node()[1]'),
    OwnerDocument: one('/'), DocumentElement: one('/*'),
    ChildNodes: function () { return all('node()', this); },
    Attributes: function () {
      var attributes = all('@*', this);
      hidden(attributes, {
        getNamedItem: function (name) { return this.find(function (each) { return each.nodeName === name; }) || null; },
      });
      return attributes;
    },
  };
  for (var name in getters) {
    Object.defineProperty(Node.prototype, 'get' + name, { value: getters[name] });
    Object.defineProperty(Node.prototype, name[0].toLowerCase() + name.slice(1), { get: getters[name] });
  }
  hidden(Node.prototype, {
    getAttribute: function (name) { return call('valueOf', '@' + name, this); },
    hasAttribute: function (name) { return all('@' + name, this).length > 0; },
    hasChildNodes: function () { return this.firstChild !== null; },
    getElementsByTagName: function (name) { return all('.//' + name, this); },
    equals: function (other) { return this === other; },
    isSameNode: function (other) { return this === other; },
  });
`;
