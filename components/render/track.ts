/** Sends a built-in event through the page's tracker, which asks for consent where that is needed. */
export function track(event: string, fields?: object): void {
  const page = window as { lum_track?: (...call: unknown[]) => void };
  page.lum_track?.('event', `lumis.portal.monitor.ev.${event}`, fields);
}
