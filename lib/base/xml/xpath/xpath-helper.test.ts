import { expect, test } from 'vitest';
import { XPathHelper } from '.';

test.each([
  ['<r><a>x<![CDATA[y]]><!-- c -->z</a><e/></r>', { a: 'xyz', e: '' }],
  ['<r n="1"><a b="2">x</a></r>', { $n: '1', a: { $b: '2', $: 'x' } }],
  ['<r><a>lost<b>kept</b></a></r>', { a: { b: 'kept' } }],
  ['<r><a>1</a><b/><a>2</a><a>3</a></r>', { a: ['1', '2', '3'], b: '' }],
  ['<r><a lumIsArray="true">1</a></r>', { a: [{ $lumIsArray: 'true', $: '1' }] }],
  ['<tags><tag>1</tag></tags>', { tag: ['1'] }],
  ['<tags><tag lumIsArray="false">1</tag></tags>', { tag: { $lumIsArray: 'false', $: '1' } }],
  ['<r><data><row>1</row></data><row>2</row></r>', { data: { row: ['1'] }, row: '2' }],
  ['<data><row lumIsArray="false"/></data>', { row: { $lumIsArray: 'false', $: '' } }],
])('%s as a map', (xml, map) => expect(new XPathHelper(xml).getMap('/*')).toEqual(map));

test('names that Object has are names like any other', () => {
  const map = new XPathHelper('<r><__proto__><x>1</x></__proto__><constructor>c</constructor></r>').getMap('/r');
  expect(JSON.stringify(map)).toBe('{"__proto__":{"x":"1"},"constructor":"c"}');
});

test('selects in the document or from a node, and gives null or nothing for no match', () => {
  const helper = new XPathHelper('<r><a><b>1</b></a><a><b>2</b></a></r>');
  expect(helper.valueOf('b', helper.selectNodes('//a')[1])).toBe('2');
  expect(helper.selectSingleNode('//b').textContent).toBe('1');
  expect([helper.selectSingleNode('//c'), helper.getMap('//c'), helper.getMaps('//c')]).toEqual([null, null, []]);
});
