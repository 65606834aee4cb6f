/** Followed by the name of a file that was compiled from a service or a theme. The name holds a hash of the content. */
export const VIEW_ASSETS_PATH = '/lumis/views';

export const viewAssetUrl = (name: string): string => `${VIEW_ASSETS_PATH}/${name}`;

/** Around the HTML of a component that also runs in the browser. */
export const ISLAND_TAG = 'lum-island';
/** On it: all that the browser needs to render it, as JSON. */
export const ISLAND_MARK = 'data-island';
/** On it: the page's React has rendered its elements too. */
export const SHARED_ISLAND_MARK = 'data-shared';
