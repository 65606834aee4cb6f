export function adminHref(instanceId: string, ownId: string, query: Record<string, string>): string {
  return `/admin/services/${instanceId}/${encodeURIComponent(ownId)}?${new URLSearchParams(query).toString()}`;
}

export function designHref({ folderId, path }: { folderId: string; path: string }): string {
  return `/admin/design/file?${new URLSearchParams({ folderId, path }).toString()}`;
}

/** Followed by the name of an operation. */
export const STUDIO_PATH = '/lumis/studio';
/**
 * Followed by `page` and a page's id for its draft, by `design` and the id of a trial of a style or layout file, or by
 * `item` or `canvas` and the address of an item's form.
 */
export const TRIAL_PATH = '/lumis/trial';
/** In the composer, on the element of each holder. */
export const HOLDER_MARK = 'data-lum-holder';

/** On an admin screen: it is shown in the panel beside a page. */
export const PANEL_PARAMETER = 'lumPanel';

/** On an admin screen: it is shown in a frame of a page, for the interface instance that has this id. */
export const FRAME_PARAMETER = 'lumFrame';
/** Beside that: its form is saved, and the person goes back to the page that they came from. */
export const DONE_PARAMETER = 'lumDone';
/** On a page: the screen that one of its frames has gone on to, as an interface's id, a `?` and its query. */
export const SCREEN_PARAMETER = 'lumScreen';

export const PAGE_TREE_PATH = '/admin/pages';
/** Followed by the id of an entry of the side bar that has several lists. */
export const CHOOSER_PATH = '/admin/content';

/** On an admin screen: the dialog that it opens with. */
export const DIALOG_PARAMETER = 'dialog';

/** On an admin screen: the id of the website that it works on. */
export const WEBSITE_PARAMETER = 'website';
/** The last such website, for screens whose address names none. */
export const WEBSITE_COOKIE = 'portico.website';

/** On the form for a new page: the page that it goes below. */
export const PARENT_PARAMETER = 'parent';
/** Beside that: the pattern that it starts from. */
export const PATTERN_PARAMETER = 'pattern';

export function newPageHref(
  instanceId: string,
  { locale, parentId, patternId }: { locale: string; parentId?: string; patternId: string },
): string {
  const below = parentId ? { [PARENT_PARAMETER]: parentId } : undefined;
  return adminHref(instanceId, 'add', { locale, ...below, [PATTERN_PARAMETER]: patternId });
}

/** Names one opening of a form: on its screen, the one whose autosave it shows. */
export const TAB_PARAMETER = 'lumTab';
/** Beside that: the autosave is wanted, although the same person has since saved a version. */
export const OVERWRITE_PARAMETER = 'lumOverwrite';
/** Followed by the name of a rich text's input: what its editor dropped from a paste. */
export const DROPPED_PREFIX = 'lumDropped.';

/** Set while a publisher edits in context. */
export const EDITING_COOKIE = 'portico.editing';

/** Followed by the token of a preview link. */
export const PREVIEW_PATH = '/lumis/preview';
/** Holds that token for the page's images, whose addresses do not. */
export const PREVIEW_COOKIE = 'portico.preview';

/** Of a channel: the page of another front end to which the preview links of its items lead. */
export const PREVIEW_URL_PROPERTY = 'portico.previewUrl';

/** In the block editor: on a block's box, with its id. */
export const BLOCK_MARK = 'data-lum-block';
/** On the element that shows one of its values, with the path in its `fields`, such as `cards.0.title`. */
export const BLOCK_FIELD_MARK = 'data-lum-block-field';
/** On the element that holds the blocks inside it, with the same kind of path. */
export const BLOCK_LIST_MARK = 'data-lum-block-list';
/** On its canvas: the invisible texts that stand for the item's title and for its blocks. */
export const CANVAS_PLACE = { title: '\u2063\u2062\u2063', blocks: '\u2063\u2064\u2063' };
/** Once the canvas can be worked on: an attribute of its root, and an event on its frame. */
export const CANVAS_READY = 'data-lum-ready';

/** On an embed's link: the address of the frame that a click opens, and its title. */
export const FRAME_MARK = 'data-lum-frame';
export const FRAME_TITLE_MARK = 'data-lum-frame-title';

/** On an alert that can be dismissed: a key that changes with what it says. */
export const ALERT_MARK = 'data-lum-alert';

export const INTERFACE_MARK = 'lumis:interface-instance';
export const CONTENT_MARK = 'lumis:content';
/** In default views: the field that an element shows, and that can be typed in place. */
export const FIELD_MARK = 'data-lum-field';
