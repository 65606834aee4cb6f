/** On a phone the links scroll sideways. `scrollIntoView` would move the page too. */
export function scrollLinkIntoView(link: HTMLElement | null): void {
  const row = link?.parentElement;
  if (row) row.scrollLeft += Math.max(0, link.getBoundingClientRect().right - row.getBoundingClientRect().right);
}
