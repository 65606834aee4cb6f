import fc from 'fast-check';
import { expect, test } from 'vitest';
import { interpolate } from './interpolate';

const variables = { name: 'Sea', none: null, list: ['a', 'b'], item: { size: 3, text: '${name}' }, notes: '' };
const scope = {
  variable: (name) => (Object.hasOwn(variables, name) ? variables[name] : undefined),
  functions: { twice: (text) => text + text },
};

test.each([
  ['a ${name} b', 'a Sea b'],
  ['${none}${none.deeper}${item.missing}', ''],
  ['${list[1]}${item["size"] * 2 + 1}', 'b7'],
  ['${empty none and not empty list ? "yes" : "no"}', 'yes'],
  ['${empty notes}', 'true'],
  ['${item.size gt 2} ${item.size == "3"} ${none eq null} ${name != "Sea"}', 'true true true false'],
  ['${7 mod 4} ${1 div 2} ${-item.size}', '3 0.5 -3'],
  ['${name += "side"}', 'Seaside'],
  ["${twice('}')}", '}}'],
  ['${$}{name}', '${name}'],
  ['${item.text}', '${name}'],
  ['${item.constructor}${item.__proto__}${name.length}${list.map}', ''],
])('%s gives "%s"', (text, expected) => expect(interpolate(text, scope)).toBe(expected));

test.each([
  ['${process}', 'There is no variable "process"'],
  ['${twise(name)}', 'Did you mean "twice"?'],
  ['${constructor("x")}', 'There is no function "constructor"'],
  ['${name.constructor.constructor("return 1")()}', 'Methods cannot be called'],
  ['${name name}', 'not a single expression'],
  ['${name', 'is not closed'],
])('%s is refused', (text, reason) => expect(() => interpolate(text, scope)).toThrow(reason));

test('a string may be longer than an expression', () => {
  expect(interpolate(`\${'${'a'.repeat(5000)}'}`, scope)).toHaveLength(5000);
});

test('any expression gives text or a refusal that is meant for people', () => {
  const token = fc.constantFrom(...'name item list . [ ] ( ) ? : + ! empty " 1 } , twice this'.split(' '));
  fc.assert(
    fc.property(fc.array(token), (tokens) => {
      let outcome;
      try {
        outcome = typeof interpolate(`\${${tokens.join(' ')}}`, scope);
      } catch (error) {
        outcome = error.isPorticoError ? 'refused' : error;
      }
      expect(['string', 'refused']).toContain(outcome);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
