import { field, formOf, options } from './blueprints';
import { query } from './processes';

/** It asks for each kind of value that the inbox treats differently. */
export const surveyOf = (name, more = {}) =>
  formOf(
    name,
    [
      field('name'),
      field('email', 'email'),
      field('day', 'string', { options: options('mon', 'tue', 'wed') }),
      field('tours', 'list', { members: [field('tour', 'string', { options: options('labs', 'port', 'ship') })] }),
      field('guests', 'integer'),
      field('arrival', 'date'),
      field('news', 'boolean'),
      field('comment', 'text'),
      field('paper', 'file'),
    ],
    more,
  );

/**
 * Adds answers to a survey straight into the tables, numbered from `from`. They are modelled on one that it has. Every three
 * share an instant, so that paging must tell them apart by their ids.
 */
export async function addAnswers(databaseUrl, modelId, from, count) {
  const numbers = `generate_series($2::int, $2::int + $3::int - 1) n, LATERAL (SELECT upper(md5($1 || n)) AS key) made`;
  const values = `jsonb_build_object('name', 'Sample ' || n, 'email', 'sample' || n || '@example.org',
    'day', (ARRAY['mon', 'mon', 'tue', 'wed'])[n % 4 + 1], 'guests', n % 5, 'arrival', '2030-01-31', 'news', n % 3 = 0,
    'tours', CASE n % 3 WHEN 0 THEN '["labs", "port"]'::jsonb WHEN 1 THEN '["ship"]' END,
    'comment', repeat('A sample comment, número ' || n || '. ', 6))`;
  const copy = (table, idColumn, changes = `'{}'::jsonb`) => `
    INSERT INTO "${table}" SELECT copied.* FROM "${table}" model, ${numbers},
      jsonb_populate_record(model, jsonb_build_object('${idColumn}', made.key) || ${changes}) copied
    WHERE model."${idColumn}" = $1`;
  const handling = `jsonb_build_object('receivedAt', model."receivedAt" - (n / 3 + 1) * interval '1 minute',
    'state', (ARRAY['new', 'inProgress', 'done', 'done', 'done'])[n % 5 + 1])`;
  const statements = [
    copy('Content', 'id'),
    copy('ContentLocale', 'contentId'),
    copy('ContentVersion', 'contentId', `jsonb_build_object('fields', ${values})`),
    copy('Answer', 'id', handling),
  ];
  for (const statement of statements) await query(databaseUrl, statement, [modelId, from, count]);
}
