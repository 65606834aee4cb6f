import { useSearchParams } from 'next/navigation';
import { setParameter } from '@/components/kit/address';
import type { Input } from '@/components/kit/calls';

const NAMES = ['folder', 'q', 'assignee', 'registration', 'choices', 'from', 'until'] as const;

export type FilterName = (typeof NAMES)[number];
export type Filters = Pick<Input<'listAnswers'>, FilterName>;

/** A new filter makes a new list, which begins at its first page. */
export function setFilter(name: FilterName, value?: string): void {
  setParameter('start');
  setParameter(name, value);
}

/** The folder stays. */
export function clearFilters(): void {
  for (const name of NAMES) if (name !== 'folder') setFilter(name);
}

export const choicesIn = ({ choices }: Filters): string[] => choices?.split('\n') ?? [];

export function addChoice(filters: Filters, choice: string): void {
  setFilter('choices', [...new Set([...choicesIn(filters), choice])].join('\n'));
}

export const isFiltered = (filters: Filters): boolean => NAMES.some((name) => name !== 'folder' && filters[name]);

/** They are in the address, so that Back, a bookmark and a link to a colleague keep them. The server checks them. */
export function useFilters(): Filters {
  const parameters = useSearchParams();
  const entries = NAMES.map((name) => [name, parameters.get(name)] as const);
  return Object.fromEntries(entries.filter(([, value]) => value));
}
