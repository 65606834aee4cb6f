/** What an address shows in a frame. */
export interface Embed {
  /** `page` is one of a host that an administrator allows. */
  kind: 'video' | 'map' | 'page';
  /** As a visitor knows it, such as "YouTube", or the name of the host. */
  provider: string;
  /** For the frame, which is made only after a click. */
  frameUrl: string;
  /** For a link that shows the same. */
  pageUrl: string;
}

export interface Provider {
  /** Of its hosts, without `www.` */
  hosts: RegExp;
  read: (url: URL) => Embed | undefined;
}

/** Parameters without a value are left out. */
export function withQuery(address: string, parameters: Record<string, string | number | null | undefined>): string {
  const url = new URL(address);
  for (const [name, value] of Object.entries(parameters)) if (value) url.searchParams.set(name, String(value));
  return url.href;
}
