import { expect, test } from 'vitest';
import { translator } from '@/lib/base/language';
import { jobs } from '@/lib/entry/portal/workers';
import { jobNames } from './job-names';

test('every kind of job has a name for people', () => {
  expect(Object.keys(jobNames(translator('en_US')))).toEqual(jobs.map(({ operation }) => operation.name).toSorted());
});
