export function adminHref(instanceId: string, ownId: string, query: Record<string, string>): string {
  return `/admin/services/${instanceId}/${encodeURIComponent(ownId)}?${new URLSearchParams(query).toString()}`;
}

/** On an admin screen: it is shown in the panel beside a page. */
export const PANEL_PARAMETER = 'lumPanel';

/** Set while a publisher edits in context. */
export const EDITING_COOKIE = 'portico.editing';

/** Followed by the token of a preview link. */
export const PREVIEW_PATH = '/lumis/preview';
/** Holds that token for the page's images, whose addresses do not. */
export const PREVIEW_COOKIE = 'portico.preview';

export const INTERFACE_MARK = 'lumis:interface-instance';
export const CONTENT_MARK = 'lumis:content';
/** In default views: the field that an element shows, and that can be typed in place. */
export const FIELD_MARK = 'data-lum-field';
