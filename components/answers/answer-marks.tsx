'use client';

import { CircleCheck, CircleDot, Contrast, ShieldAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { type Registration, registrationName, stateName, type Summary } from './answer-words';

const STATE_MARKS = {
  new: { Icon: CircleDot, className: 'text-accent' },
  inProgress: { Icon: Contrast, className: 'text-amber-600' },
  done: { Icon: CircleCheck, className: 'text-muted' },
  setAside: { Icon: ShieldAlert, className: 'text-muted' },
};

const REGISTRATION_TONES = { confirmed: 'good', waiting: 'warn', cancelled: undefined } as const;

export function StateMark({ answer: { state, doubt } }: { answer: Summary }): ReactNode {
  const t = useTranslate();
  const { Icon, className } = STATE_MARKS[doubt ? 'setAside' : state];
  const name = doubt ? t('Set aside') : stateName(t, state);
  return <Icon size={16} role="img" aria-label={name} className={`shrink-0 ${className}`} />;
}

export function RegistrationBadge({ registration }: { registration: Registration }): ReactNode {
  const t = useTranslate();
  return <Badge tone={REGISTRATION_TONES[registration]}>{registrationName(t, registration)}</Badge>;
}
