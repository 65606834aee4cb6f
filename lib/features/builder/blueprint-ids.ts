import { newId } from '@/lib/base/platform';
import { type Blueprint, wordsIn } from '@/lib/definitions/blueprints';

const MAX_KEY_LENGTH = 30;
const RANDOM_DIGITS = 8;

/** A service has one addition, which has the same id in every portal. */
export const additionIdOf = (serviceId: string): string => `portico.addition.${serviceId}`;

/** Such as `portico.type.courses-3f9a01bc`, which no other portal makes. */
export function newBlueprintId(blueprint: Blueprint): string {
  if (blueprint.kind === 'addition') return additionIdOf(blueprint.serviceId);
  const letters = wordsIn(blueprint.name).normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const words = letters.slice(0, MAX_KEY_LENGTH).match(/[a-z0-9]+/g) ?? [];
  return `portico.${blueprint.kind}.${[...words, newId().slice(-RANDOM_DIGITS).toLowerCase()].join('-')}`;
}
