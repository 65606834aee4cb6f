import type { Translate } from '@/lib/base/language';
import type { FormBlueprint } from '@/lib/definitions/blueprints';
import type { Change } from '../editing';

export interface TabProps {
  form: FormBlueprint;
  onChange: Change<FormBlueprint>;
}

export type TabId = 'questions' | 'registration' | 'after' | 'settings';

export function formTabs(t: Translate): { id: TabId; label: string }[] {
  return [
    { id: 'questions', label: t('Questions') },
    { id: 'registration', label: t('Registration') },
    { id: 'after', label: t('After sending') },
    { id: 'settings', label: t('Settings') },
  ];
}

/** The one that has the input with this name. */
export function tabOf(name: string): TabId {
  if (name.startsWith('registration')) return 'registration';
  if (name.startsWith('afterSending')) return 'after';
  return /^(name|submitLabel|maxPerAddress|keepDays)\b/.test(name) ? 'settings' : 'questions';
}

/** Settings that were all emptied again are no change. */
export function unlessUnset<Settings extends object>(settings: Settings): Settings | undefined {
  return Object.values(settings).some((value) => value !== undefined) ? settings : undefined;
}
