/** Followed by the name of a file that was compiled from a service or a theme. The name holds a hash of the content. */
export const VIEW_ASSETS_PATH = '/lumis/views';

export const viewAssetUrl = (name: string): string => `${VIEW_ASSETS_PATH}/${name}`;

/** Around the HTML of a component that also runs in the browser. */
export const ISLAND_TAG = 'lum-island';
/** On it: all that the browser needs to render it, as JSON. */
export const ISLAND_MARK = 'data-island';
/** On it: the page's React has rendered its elements too. */
export const SHARED_ISLAND_MARK = 'data-shared';

/** Inside an island: the place for an element that the server gave it as a prop. */
export const SLOT_TAG = 'lum-slot';
/** Around the HTML of that element. It keeps its identity as it moves from one slot to another. */
export const PART_TAG = 'lum-part';
/** On a part, its number. Among the props, the key of the object that stands for it. */
export const PART_MARK = 'data-lum-part';
/** Holds the parts that an island does not show at first. */
export const SPARE_TAG = 'lum-spare';

/** The global by which islands find the page's own React. */
export const SHARED_MODULES_KEY = 'portico.sharedModules';
