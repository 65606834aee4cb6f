import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { escapeText } from 'entities';
import { OUTSIDE_DATA } from '../../support/outside-data';

const read = () =>
  readFileSync(join(OUTSIDE_DATA, 'corpus/wikipedia-en.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** The same on every run. Each has one text of the corpus and the first paragraph of another, and is ten minutes older. */
export function articles(from, until) {
  const texts = read();
  return Array.from({ length: until - from }, (_, index) => {
    const number = from + index;
    const { title, text } = texts[number % texts.length];
    const other = texts[(number * 7 + Math.floor(number / texts.length) + 1) % texts.length].text.split('\n')[0];
    const paragraphs = [...text.split('\n'), other].filter(Boolean);
    return {
      title: `${title} ${number}`,
      slug: `article-${number}`,
      introduction: paragraphs[0].slice(0, 200).toWellFormed(),
      content: paragraphs.map((paragraph) => `<p>${escapeText(paragraph)}</p>`).join('\n'),
      publishStartDate: new Date(Date.UTC(2024, 0, 1) - number * 600_000).toISOString(),
    };
  });
}

/** One to three words in a row, from titles and from texts in turn. */
export function queries(count) {
  const texts = read();
  return Array.from({ length: count }, (_, index) => {
    const { title, text } = texts[(index * 131) % texts.length];
    const words = (index % 2 ? title : text).match(/\p{L}{3,}/gu) ?? [title];
    const start = (index * 17) % words.length;
    return words.slice(start, start + 1 + (index % 3)).join(' ');
  });
}

export async function importArticles(portal, rows) {
  const lines = rows.map((row) => JSON.stringify(row)).join('\n');
  const { code, output } = await portal.import('articles.jsonl', lines, '--into', 'News', '--publish');
  if (code !== 0) throw new Error(output);
}
