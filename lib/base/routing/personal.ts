// A signed-in person's page is their whole audience's. The browser fetches what is their own.

/** With the parameter `path`, of the page that is shown. */
export const PERSONAL_PATH = '/lumis/me';

/** The element that the browser fills with their name. */
export const NAME_TAG = 'lum-viewer-name';

export const PERSONAL_HEADERS = { 'cache-control': 'private, no-store' };
