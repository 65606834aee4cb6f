import { notFound, type UserJobType } from '@/lib/base/platform';
import { featureOperations, features } from '../features';

const declared = features.flatMap((feature) => feature.userJobs ?? []);

/** @param name of its operation, as the screens call it */
export function userJobType(name: string): UserJobType {
  const named = Object.entries(featureOperations).find(([key]) => key === name)?.[1];
  const type = declared.find(({ operation }) => operation === named);
  if (!type) throw notFound('operation', name);
  return type;
}
