import type { Item } from '@/components/kit/calls';
import type { Translate } from '@/lib/base/language';

export type Values = Record<string, unknown>;

export type AuditEntry = Item<'listAuditTrail'>;

/** Who reads an entry. */
export interface Reader {
  t: Translate;
  language: string;
  timeZone?: string;
}

export const isRecord = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Details are whatever the release that stored them chose, so none is taken for granted. */
export const asRecord = (value: unknown): Values => (isRecord(value) ? value : {});

export const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export const asText = (value: unknown): string => (typeof value === 'string' ? value : '');

export function nameOf({ t }: Reader, { names }: AuditEntry, id: unknown): string {
  return names[asText(id)] ?? t('(deleted)');
}
