// The render data of the admin's forms for items.
import type { Diff } from '@/lib/definitions/fields';
import type { ShowingPages } from '@/lib/features/publishing';

/** What keeps a form's input safe. */
export interface AutosaveOptions {
  /** Takes the form's values, and tells who else is here. */
  url: string;
  /** Of the browser's own copy. */
  storageKey: string;
  /** The form shows changes that were typed then, and never saved. */
  restoredFrom?: string;
  /** The form has just been saved. */
  saved?: { message: string; itemId?: string; url?: string };
}

/** What someone else saved after the form was opened. */
export interface ConflictView {
  by?: string;
  at: string;
  fields: {
    /** Of the input. */
    name: string;
    label: string;
    /** Both changed it. Otherwise their change is already in the form. */
    isContested: boolean;
    /** From theirs to this person's if it is contested, and otherwise from the old value to theirs. */
    diff: Diff;
  }[];
}

export interface PublishingView {
  kind: 'publishing';
  action: string;
  state?: string;
  /** What was said when the item was last moved. */
  remark?: { by?: string; transition?: string; comment: string };
  /** From when a later version waits to replace the live one. */
  scheduledFor?: string;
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
}
