// The render data of the admin's forms for items.
import type { Diff } from '@/lib/definitions/fields';
import type { ItemChoice, ShowingPages } from '@/lib/features/publishing';
import type { TextTemplate } from '@/lib/features/snippets';

export interface AutosaveOffer {
  tab: string;
  /** Of a new item. */
  title?: string;
  typedAt: string;
  /** Opens the form with them. */
  href: string;
  /** The same person has saved or restored a version since. */
  isOvertaken: boolean;
}

export interface LockView {
  name: string;
  since: string;
}

/** Of a form whose source has locks. */
export interface LockState {
  isOwn: boolean;
  /** Someone else, who keeps this person from saving. */
  holder?: LockView;
  canTakeOver: boolean;
}

export interface ItemPickerView {
  chosen: ItemChoice[];
  /** What `contents:choices` is asked with. */
  search: { id: string; sourceId: string; fieldId: string; locale: string };
  /** Of the item in the form, which is not offered. */
  itemId?: string;
  maxEntries: number;
  addText: string;
}

/** What keeps a form's input safe. */
export interface AutosaveOptions {
  /** Takes the form's values, and tells who else is here. */
  url: string;
  /** Names this opening of the form, and its autosave. */
  tab: string;
  /** The browser's own copies of this form's autosaves begin with it. */
  storageKey: string;
  /** The one that the form was filled from. */
  version?: number;
  lock?: LockState;
  /** The form shows values that were refused. */
  isRefused: boolean;
  /** The person's other unsaved changes for this form. */
  offers: AutosaveOffer[];
  /** The form shows changes that were typed then, and never saved. */
  restoredFrom?: string;
  /** The form has just been saved. */
  saved?: { message: string; warnings: string[]; itemId?: string; url?: string };
}

/** A value, or a paragraph of one, before and after a change. */
export interface ChangeView {
  /** Among blocks: the names of the block and of its field. */
  place?: string;
  /** The diff is the words of a block that only moved. */
  isMoved?: boolean;
  diff: Diff;
  /** In place of the diff, where the words are the same. It is sanitised. */
  markup?: { before: string; after: string };
  /** For a time that the form takes on the editor's own clock. The diff has it on the website's. */
  instants?: { before?: string; after?: string };
}

/** What someone else saved after the form was opened. */
export interface ConflictView {
  by?: string;
  /** It was this person, in another tab. */
  isOwn: boolean;
  /** `text` is on the website's clock. */
  at: { iso: string; text: string };
  fields: {
    /** Of the input. */
    name: string;
    label: string;
    /** What only they changed, which is already in the form. */
    taken: ChangeView[];
    /** What both changed, from theirs to this person's, with the name of its choice. */
    contested: (ChangeView & { name: string })[];
    hidden: Record<string, string>;
  }[];
}

/** A version that goes live by itself. */
export interface UpcomingView {
  version: number;
  title: string;
  at: string;
  /** Otherwise a draft lies on top of it. */
  isLatest: boolean;
}

/** Who can see an item, by their names. */
export interface AudienceView {
  /** Of the published version or, without one, of the latest. */
  inForce: string;
  isLive: boolean;
  /** Of the latest version, where that is another. */
  waiting?: string;
  /** The published translations that have another than the latest version. */
  elsewhere: { locale: string; audience: string }[];
}

export interface PublishingView {
  kind: 'publishing';
  action: string;
  state?: string;
  /** Someone else has to decide, so this person has no step left to take. */
  isWithOthers: boolean;
  /** What was said when the item was last moved. */
  remark?: { by?: string; transition?: string; comment: string };
  upcoming?: UpcomingView;
  audience?: AudienceView;
  isLive: boolean;
  /** The website's. */
  timeZone: string;
  comment: string;
  /** The most likely one first. */
  steps: { id: string; name: string; publishes: boolean; isMinor: boolean }[];
  pages: ShowingPages;
}

export interface SearchPreviewView {
  kind: 'searchPreview';
  siteName: string;
  /** What the item's address begins with, and its last segment today. */
  base: string;
  segment?: string;
  /** The address follows the title, so it is not yet known for a changed one. */
  title?: string;
  /** The inputs whose first filled one gives the title, and the description. */
  titleInputs: string[];
  descriptionInputs: string[];
}

export interface RichTextTools {
  linksUrl: string;
  /** The elements that the editor has dropped from pastes since the last save, separated by commas. */
  dropped: string;
  /** Those that an administrator allows in embeds. */
  frameHosts: string[];
  /** By the ids of their types. */
  blockNames: Record<string, string>;
  templates: TextTemplate[];
}
