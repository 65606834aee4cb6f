// The limits that a new token can be given, as the account's form and the administrator's dialog offer them.
import type { Input } from '@/components/kit/calls';
import type { Option } from '@/components/kit/fields';
import type { Translate } from '@/lib/base/language';

const LIFETIME_DAYS = [7, 30, 90, 365];
const DAY_MS = 86_400_000;

export function tokenChoices(t: Translate, channels: Option[]): { name: string; label: string; options: Option[] }[] {
  const accesses = [
    { id: 'write', name: t('Read and write') },
    { id: 'read', name: t('Read only') },
  ];
  const lifetimes = LIFETIME_DAYS.map((days) => ({ id: String(days), name: t('After {0} days', days) }));
  return [
    { name: 'access', label: t('Access'), options: accesses },
    { name: 'channelId', label: t('Section'), options: [{ id: '', name: t('All sections') }, ...channels] },
    { name: 'days', label: t('Expires'), options: [{ id: '', name: t('Never') }, ...lifetimes] },
  ];
}

export function readTokenLimits(read: (name: string) => string): Omit<Input<'createToken'>, 'name'> {
  const days = read('days');
  // What is no number of days goes on as it came, to be refused.
  const end = new Date(Date.now() + Number(days) * DAY_MS).toJSON() ?? days;
  return { isReadOnly: read('access') === 'read', channelId: read('channelId') || null, expiresAt: days ? end : null };
}
