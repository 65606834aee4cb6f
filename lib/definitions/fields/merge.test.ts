import { expect, test } from 'vitest';
import { mergedText, mergeTexts, plainField } from '.';

const html = (letters) => letters.replace(/ ?(\S+)/g, (_, text) => `<p>${text.replaceAll('_', ' ')}</p>`);

function merge(dataType, base, mine, theirs) {
  const pieces = mergeTexts({ base, mine, theirs }, plainField('field', dataType));
  const contested = pieces.filter(({ kind }) => kind === 'contested').map((piece) => [piece.mine, piece.theirs]);
  return { text: mergedText(pieces, 'mine'), contested };
}

test.each([
  ['neighbours', 'a b c', 'A b c', 'a B c', 'A B c'],
  ['a removal beside a change', 'a b c', 'a c', 'a b C', 'a C'],
  ['an insertion beside a change', 'a b', 'a new b', 'a B', 'a new B'],
  ['two additions at the end', 'a', 'a mine', 'a theirs', 'a theirs mine'],
  ['the same change', 'a b', 'a_too b same', 'a_too b_more same', 'a_too b_more same'],
])('rich text merges %s', (_name, base, mine, theirs, merged) => {
  expect(merge('html', html(base), html(mine), html(theirs))).toEqual({ text: html(merged), contested: [] });
});

test.each([
  ['in runs that overlap', 'a b c', 'A mine c', 'a theirs C', 'mine', 'theirs'],
  ['beside a new one', 'a_b c_d', 'a_b_mine new c_d_e', 'a_b_theirs c_d', 'a_b_mine', 'a_b_theirs'],
  ['that one of them removed', 'a b c', 'a B c', 'a c', 'B', ''],
  ['of a text that was empty', '', 'mine', 'theirs', 'mine', 'theirs'],
])('only the paragraph that both changed is contested: one %s', (_name, base, mine, theirs, ...sides) => {
  expect(merge('html', html(base), html(mine), html(theirs)).contested).toEqual([sides.map(html)]);
});

test('the items of a list merge, and the editor’s way of writing markup is no change', () => {
  const base = '<p style="text-align:center"><b>a</b><br />\u00a0b</p>\n<ul>\n<li>one</li>\n<li>two</li>\n</ul>';
  const mine = '<p style="text-align: center;"><strong>a</strong><br>&nbsp;b</p><ul><li>ONE</li><li>two</li></ul>';
  const theirs = base.replace('\u00a0b', 'B').replace('two', 'TWO');
  const { text, contested } = merge('html', base, mine, theirs);
  expect([text.replaceAll('\n', ''), contested]).toEqual([theirs.replace('one', 'ONE').replaceAll('\n', ''), []]);
});

test('plain text merges by line, and a line or a number not at all', () => {
  expect(merge('text', 'a\n\nb', 'top\na\n\nb', 'a\n\nB\nend').text).toBe('top\na\n\nB\nend');
  expect(merge('string', 'a b', 'A b', 'a B').contested).toEqual([['A b', 'a B']]);
  expect(merge('integer', '10', '20', '11').contested).toEqual([['20', '11']]);
});

test('whatever two people do, each paragraph that either wrote is merged or offered, and none that both removed', () => {
  let seed = 1;
  function random(limit) {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % limit;
  }
  const base = [...'abcdef'];
  const edit = (who) =>
    base.flatMap((name) => [[name], [name], [], [`${name}_${who}`], [name, `${who}${name}`]][random(5)]);
  for (let round = 0; round < 300; round++) {
    const mine = edit('mine');
    const theirs = edit('theirs');
    const { text, contested } = merge('html', ...[base, mine, theirs].map((names) => html(names.join(' '))));
    const offered = text + contested.flat().join('');
    const written = [...mine, ...theirs].filter((name) => !base.includes(name));
    const removed = base.filter((name) => !mine.includes(name) && !theirs.includes(name));
    expect(written.filter((name) => !offered.includes(html(name)))).toEqual([]);
    expect(removed.filter((name) => offered.includes(html(name)))).toEqual([]);
  }
});

test('a text with more changes than anyone could review is one choice', () => {
  const [base, mine, theirs] = ['old', 'mine', 'theirs'].map((word) => `<p>${word}</p>`.repeat(600));
  expect(merge('html', base, mine, theirs).contested).toEqual([[mine, theirs]]);
});
