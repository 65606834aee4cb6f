import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { message } from '@/lib/base/language';
import { explainConnectionFailure, invalid, readFailure, storeMessage } from '.';
import { parseInput } from './parse-input';

test('a refusal names fields by their labels, and keys them by their ids', () => {
  const fieldErrors = { title: message('required'), constructor: message('too_long', { max: 5 }) };
  expect(invalid(fieldErrors, { title: 'Headline' })).toMatchObject({
    statusCode: 400,
    code: 'invalid_fields',
    message: 'Headline: Is required. constructor: Must be at most 5 characters.',
    fields: { title: 'Is required.', constructor: 'Must be at most 5 characters.' },
    fieldErrors,
  });
});

test.each([
  [z.string(), 1, 'not_text'],
  [z.number(), 'one', 'not_a_number'],
  [z.boolean(), 'yes', 'not_a_boolean'],
  [z.array(z.string()), {}, 'not_a_list'],
  [z.array(z.string()).max(1), ['a', 'b'], 'too_many_entries'],
  [z.enum(['a', 'b']), 'c', 'not_an_option'],
  [z.iso.datetime(), 'noon', 'not_a_date_time'],
  [z.number().positive(), 0, 'not_above'],
  [z.union([z.string(), z.number()]), [], 'invalid_value'],
  [z.string().refine(() => false), 'a', 'invalid_value'],
])('what Zod refuses has a code: %#', (schema, value, code) => {
  expect(() => parseInput(z.object({ value: schema }), { value })).toThrow(
    expect.objectContaining({ fieldErrors: { value: expect.objectContaining({ code }) } }),
  );
});

test('a stored failure keeps its code, and a sentence that release 1.0.0 stored still shows', () => {
  const failureReason = message('unexpected_status', { status: 503 });
  expect(readFailure(storeMessage(failureReason))).toEqual({ failure: 'It answered 503.', failureReason });
  for (const stored of ['It answered 503.', '{"error": 1}', '42']) expect(readFailure(stored).failure).toBe(stored);
  expect(readFailure(null)).toEqual({ failure: null, failureReason: null });
});

test('a refused connection is told in plain words', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  const [error] = await once(connect(port, '127.0.0.1'), 'error');
  expect(explainConnectionFailure(error)).toEqual(message('connection_refused'));
});
