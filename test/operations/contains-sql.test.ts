import { expect, test } from 'vitest';
import { containsText } from '@/lib/base/language';
import { containsSql, database, Prisma } from '@/lib/base/platform';
import { useInProcessPortal } from '../support/in-process-portal';

const { sql } = Prisma;

useInProcessPortal();

const LATIN = Array.from({ length: 0x160 }, (_, index) => String.fromCharCode(0x20 + index));
const PUNCTUATION = Array.from({ length: 0x18 }, (_, index) => String.fromCharCode(0x2010 + index));
const TEXTS = [
  ...[...LATIN, ...PUNCTUATION].map((character) => `a${character}z`),
  ...['Conceição', 'Conceição'.normalize('NFD'), 'ﬁm', 'ŁÓDŹ', 'Москва', '한국어', 'a "b"\nc\\d', '🙂'],
];

test('the database finds the same texts as `containsText`, also inside JSON', async () => {
  for (const typed of [...TEXTS, 'CEICAO', 'fim', 'lodz', 'моск', '국', '"B"\nC', 'aijz', '\u0301']) {
    const condition = containsSql(sql`text`, typed, sql`to_jsonb(text)::text`);
    const rows = await database().client.$queryRaw`SELECT text FROM unnest(${TEXTS}::text[]) text WHERE ${condition}`;
    expect(rows.map(({ text }) => text)).toEqual(TEXTS.filter((text) => containsText(text, typed)));
  }
});
