const WELL_KNOWN_HOST =
  /(?:^|\.)(google|bing|yahoo|duckduckgo|baidu|yandex|ecosia|facebook|instagram|linkedin|youtube|reddit|pinterest|tiktok)\.(?:\w{2,3}|com?\.\w\w)$/;

/** Other hosts of these sites, and their Android apps, whose referrer is `android-app://` and the package's name. */
const ALIASES = {
  bing: ['com.microsoft.bing'],
  duckduckgo: ['com.duckduckgo.mobile.android'],
  facebook: ['com.facebook.katana'],
  gmail: ['mail.google.com', 'com.google.android.gm'],
  google: ['com.google.android.googlequicksearchbox'],
  instagram: ['com.instagram.android'],
  linkedin: ['lnkd.in', 'com.linkedin.android'],
  pinterest: ['com.pinterest'],
  reddit: ['com.reddit.frontpage'],
  x: ['t.co', 'x.com', 'twitter', 'twitter.com', 'com.twitter.android'],
  youtube: ['com.google.android.youtube'],
};

const SOURCES_BY_ALIAS = new Map(
  Object.entries(ALIASES).flatMap(([source, aliases]) => aliases.map((alias) => [alias, source] as const)),
);

/** Gives a referring host the name that a link's `utm_source` usually gives the same site. */
export function normalizeSource(source: string): string {
  const name = source
    .trim()
    .toLowerCase()
    .replace(/^www\./, '');
  return SOURCES_BY_ALIAS.get(name) ?? WELL_KNOWN_HOST.exec(name)?.[1] ?? name;
}
