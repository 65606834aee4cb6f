import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GenericURLResolver, normalizePath, PATTERN_PROPERTY } from '@/lib/definitions/extensions';
import { resolveFriendlyPath, urlTitleOf } from './resolver-pipeline';

const GUID = '8A488A1D22BD37260122BD51809F0652';
const resource = (patterns = [], more = {}) => ({
  type: 'page',
  id: GUID,
  locale: 'en_US',
  title: 'Fish/Chips',
  urlTitle: 'Fish/Chips',
  ancestralPath: '/food/hot',
  parameters: { tag: ['A/B', 'c'], lumPageId: ['x'], item: [GUID], area: ['Côte'] },
  properties: { [PATTERN_PROPERTY]: patterns },
  ...more,
});

test.each([
  [[], '/food/hot/fish-chips/area/cote/tag/a-b/c'],
  [['/x/${wr.urlTitle}'], '/x/fish-chips'],
  [['${ancestralPath}/${param.tag}/${paramValues.tag[1]}/${param.absent}'], '/food/hot/a-b/c'],
  [['${paramsPath}'], '/area/cote/tag/a-b/c'],
  [['${currentPath}/first', '/second${currentPath}'], '/second/first'],
  [['no/slash/'], '/no/slash'],
  [['${param.absent}'], ''],
])('the patterns %j give "%s"', (patterns, path) => expect(resolveFriendlyPath(resource(patterns))).toBe(path));

test('without an ancestor or parameters, the default pattern gives the title alone', () => {
  expect(resolveFriendlyPath(resource([], { ancestralPath: null, parameters: {} }))).toBe('/fish-chips');
});

test('every hook can be overridden', () => {
  class Custom extends GenericURLResolver {
    getSlashReplacementString = () => '_or_';
    isParameterVisible = (name) => name === 'item';
    normalize = (value) => value.toUpperCase();
    resolveVariable(name, ...rest) {
      return name === 'own' ? this.encodeSlashes('/a/b') : super.resolveVariable(name, ...rest);
    }
  }
  expect(resolveFriendlyPath(resource(), [new Custom('${own}/${wr.title}${paramsPath}')])).toBe(
    `/A/B/FISH_OR_CHIPS/ITEM/${GUID}`,
  );
});

describe('normalisation', () => {
  test.each([
    ['/Ação  --  Já!/', '/acao-ja'],
    ['/Straße_1 ½ 😀', '/strasse_1-1-2'],
    ['/Cafe\u0301/объявление', '/cafe/obyavlenie'],
    ['/../%2e/a.b', '/2e/a-b'],
  ])('%s gives %s', (value, path) => expect(normalizePath(value)).toBe(path));

  test('any title gives one clean segment, which normalises to itself', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme', maxLength: 400 }), (title) => {
        const path = resolveFriendlyPath(
          resource([], { ancestralPath: null, parameters: {}, urlTitle: urlTitleOf(null, title) }),
        );
        expect(path).toMatch(/^\/[a-z0-9_]+(-[a-z0-9_]+)*$/);
        expect(normalizePath(path)).toBe(path);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});
