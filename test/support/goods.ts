import { query } from './processes';
import { serviceFiles } from './service-files';

/** A field of each kind that a filter tells apart, and a source of plain rows. */
export const GOODS = serviceFiles('goods', {
  sources: `<source id="good" type="contentTable"><fields>
      <field id="title" required="true" isPrimaryName="true"/>
      <field id="price" dataType="number"/>
      <field id="size"><options><option value="s">Small</option><option value="m">Medium</option>
        <option value="l">Large</option><option value="xl">Largest</option></options></field>
      <field id="code"/>
      <field id="isNew" dataType="boolean"/>
      <field id="made" dataType="date"/>
      <field id="due" dataType="dateTime"/>
      <field id="body" dataType="html"/>
      <field id="colours" dataType="list"><field id="colour"/></field>
      <field id="replaces" dataType="reference"/>
      <field id="parts" dataType="list"><field id="part" dataType="group">
        <field id="good" dataType="reference"/><field id="count" dataType="integer"/></field></field>
    </fields><metaData><tag/><association/><categorization/><publishToPrincipals/></metaData></source>
    <source id="order" type="table"><fields><field id="title" isPrimaryName="true"/></fields></source>`,
});

/**
 * Adds goods straight into the tables, as copies of a published one. Of each 100, one is a draft, one has expired and one
 * has no price. Every three share their date of publication.
 */
export async function addGoods(databaseUrl, modelId, count) {
  const numbers = `generate_series(1, $2::int) n, LATERAL (SELECT upper(md5($1 || n)) AS key,
    abs(hashtext('price' || n) % 10000) AS cents, abs(hashtext('size' || n) % 100) AS lot,
    timestamp '2030-01-01' + abs(hashtext('due' || n) % 8760) * interval '1 hour' AS due) made`;
  const values = `jsonb_strip_nulls(jsonb_build_object('title', 'Sample ' || md5(n::text), 'code', 'C' || n,
    'price', CASE WHEN n % 100 <> 2 THEN cents / 100.0 END, 'size', (ARRAY['s', 'm', 'l', 'xl'])[lot % 4 + 1],
    'isNew', n % 3 = 0, 'tags', 'Lot ' || lot || ', All',
    'colours', CASE n % 5 WHEN 0 THEN '["red", "blue"]'::jsonb WHEN 1 THEN '["red"]' END,
    'due', to_char(due, CASE WHEN n % 7 = 0 THEN 'YYYY-MM-DD' ELSE 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"' END),
    'replaces', upper(md5($1 || n / 2 + 1)), 'body', repeat('<p>A sample text, number ' || n || '.</p>', 20)))`;
  const dates = `jsonb_build_object('publishStartDate', timestamptz '2024-01-01' + n / 3 * interval '1 minute',
    'publishEndDate', CASE WHEN n % 100 = 1 THEN timestamptz '2025-01-01' END)`;
  const copy = (table, idColumn, changes = `'{}'::jsonb`) => `
    INSERT INTO "${table}" SELECT copied.* FROM "${table}" model, ${numbers},
      jsonb_populate_record(model, jsonb_build_object('${idColumn}', made.key) || ${changes}) copied
    WHERE model."${idColumn}" = $1`;
  const statements = [
    copy('Content', 'id'),
    copy(
      'ContentLocale',
      'contentId',
      `${dates} || jsonb_build_object('publishedVersion', NULLIF(n % 100 > 0, FALSE)::int)`,
    ),
    copy('ContentVersion', 'contentId', `${dates} || jsonb_build_object('fields', ${values})`),
  ];
  for (const statement of statements) await query(databaseUrl, statement, [modelId, count]);
}
