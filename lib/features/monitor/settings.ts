import ipaddr from 'ipaddr.js';
import { z } from 'zod';
import { type Db, readState, zodMessage } from '@/lib/base/platform';

export const SETTINGS_KEY = 'monitorSettings';

const rangeOf = (pattern: string): string =>
  pattern.includes('/') ? pattern : `${pattern}/${pattern.includes(':') ? 128 : 32}`;

const ruleSchema = z
  .strictObject({
    effect: z.enum(['include', 'exclude']),
    by: z.enum(['address', 'userAgent', 'url']),
    pattern: z.string().trim().min(1).max(500).describe('An address or a CIDR range; otherwise a part of the text'),
  })
  .refine(({ by, pattern }) => by !== 'address' || ipaddr.isValidCIDR(rangeOf(pattern)), {
    error: zodMessage('not_an_address_range'),
    path: ['pattern'],
  });

export const settingsSchema = z.strictObject({
  retentionDays: z.int().min(1).max(36_500).describe('Of single occurrences. Daily totals stay'),
  truncatesAddresses: z.boolean(),
  beaconsPerMinute: z.int32().min(0).describe('From one address, on each server; 0 for no limit'),
  rules: z
    .array(ruleSchema)
    .max(200)
    .describe('A request must match no exclusion and, if there are any, one inclusion'),
});

export type MonitorSettings = z.infer<typeof settingsSchema>;
type Rule = z.infer<typeof ruleSchema>;

const DEFAULTS: MonitorSettings = { retentionDays: 400, truncatesAddresses: true, beaconsPerMinute: 1200, rules: [] };

export async function readMonitorSettings(db: Db): Promise<MonitorSettings> {
  const stored = await readState(db, SETTINGS_KEY);
  return { ...DEFAULTS, ...(JSON.parse(stored ?? '{}') as Partial<MonitorSettings>) };
}

export function passesRules(rules: Rule[], request: Record<Rule['by'], string>): boolean {
  function matches({ by, pattern }: Rule): boolean {
    if (by !== 'address') return request[by].toLowerCase().includes(pattern.toLowerCase());
    const address = ipaddr.isValid(request.address) && ipaddr.process(request.address);
    const range = ipaddr.parseCIDR(rangeOf(pattern));
    return address && address.kind() === range[0].kind() && address.match(range);
  }
  const inclusions = rules.filter(({ effect }) => effect === 'include');
  const isExcluded = rules.some((rule) => rule.effect === 'exclude' && matches(rule));
  return !isExcluded && (inclusions.length === 0 || inclusions.some(matches));
}
