import { expect, test } from 'vitest';
import { dayOf } from './days';

test('an instant’s day is that of the zone, and never one that would sort before all others', () => {
  expect(dayOf('2030-01-31T12:00:00Z', 'Pacific/Auckland')).toBe('2030-02-01');
  expect(dayOf('9999-12-31T12:00:00Z', 'Pacific/Auckland')).toBe('9999-12-31');
});
