import {
  AlignLeft,
  AtSign,
  Blocks,
  Calendar,
  CalendarClock,
  CircleDot,
  Clapperboard,
  Clock,
  DecimalsArrowRight,
  File,
  Files,
  FileText,
  Group,
  Hash,
  Image,
  Link,
  Link2,
  List,
  ListChecks,
  type LucideIcon,
  Network,
  Palette,
  Paperclip,
  Pilcrow,
  ShieldCheck,
  ToggleLeft,
  Type,
  User,
} from 'lucide-react';
import type { Translate } from '@/lib/base/language';
import type { KindId } from '../model/kinds';

interface KindWords {
  name: string;
  hint: string;
  icon: LucideIcon;
}

// prettier-ignore
export function kindWords(t: Translate): Record<KindId, KindWords> {
  return {
    shortText: { name: t('Short text'), hint: t('One line, such as a name'), icon: Type },
    longText: { name: t('Long text'), hint: t('Several lines'), icon: AlignLeft },
    richText: { name: t('Formatted text'), hint: t('With headings and links'), icon: Pilcrow },
    blocks: { name: t('Blocks'), hint: t('Laid out like a page'), icon: Blocks },
    email: { name: t('Email address'), hint: t('Checked as it is entered'), icon: AtSign },
    link: { name: t('Link'), hint: t('An address on the web'), icon: Link },
    choice: { name: t('One choice'), hint: t('One of your options'), icon: CircleDot },
    choices: { name: t('Several choices'), hint: t('Any of your options'), icon: ListChecks },
    yesNo: { name: t('Yes or no'), hint: t('A box to tick'), icon: ToggleLeft },
    consent: { name: t('Consent'), hint: t('A statement to agree to'), icon: ShieldCheck },
    colour: { name: t('Colour'), hint: t('From a colour picker'), icon: Palette },
    wholeNumber: { name: t('Whole number'), hint: t('Such as a count'), icon: Hash },
    number: { name: t('Decimal number'), hint: t('Such as a price'), icon: DecimalsArrowRight },
    date: { name: t('Date'), hint: t('A day'), icon: Calendar },
    time: { name: t('Time of day'), hint: t('Hours and minutes'), icon: Clock },
    dateTime: { name: t('Date and time'), hint: t('Such as when it begins'), icon: CalendarClock },
    picture: { name: t('Picture'), hint: t('From the library'), icon: Image },
    media: { name: t('Picture or video'), hint: t('From the library'), icon: Clapperboard },
    document: { name: t('Document'), hint: t('From the library'), icon: FileText },
    upload: { name: t('File upload'), hint: t('One attached file'), icon: Paperclip },
    uploads: { name: t('Several files'), hint: t('More than one attached file'), icon: Files },
    reference: { name: t('Another item'), hint: t('Such as a course’s teacher'), icon: Link2 },
    page: { name: t('Page'), hint: t('Of this portal'), icon: File },
    channel: { name: t('Section'), hint: t('Of this portal'), icon: Network },
    person: { name: t('User or group'), hint: t('Of this portal'), icon: User },
    list: { name: t('List'), hint: t('Any number of one thing'), icon: List },
    group: { name: t('Group'), hint: t('Fields that belong together'), icon: Group },
  };
}

export interface KindGroup {
  name: string;
  kindIds: KindId[];
}

export function fieldKinds(t: Translate): KindGroup[] {
  return [
    { name: t('Text'), kindIds: ['shortText', 'longText', 'richText', 'blocks', 'email', 'link'] },
    { name: t('Choices'), kindIds: ['choice', 'choices', 'yesNo', 'colour'] },
    { name: t('Numbers and dates'), kindIds: ['wholeNumber', 'number', 'date', 'time', 'dateTime'] },
    { name: t('Files'), kindIds: ['picture', 'media', 'document', 'upload', 'uploads'] },
    { name: t('Connections'), kindIds: ['reference', 'page', 'channel', 'person'] },
    { name: t('Several values'), kindIds: ['list', 'group'] },
  ];
}

export function questionKinds(t: Translate): KindGroup[] {
  return [
    { name: t('Text and files'), kindIds: ['shortText', 'longText', 'email', 'upload', 'uploads'] },
    { name: t('Choices'), kindIds: ['choice', 'choices', 'yesNo', 'consent'] },
    { name: t('Numbers and dates'), kindIds: ['wholeNumber', 'number', 'date', 'time'] },
  ];
}
