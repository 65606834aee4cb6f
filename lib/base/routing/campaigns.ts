const CLICK_IDS = [
  'gclid',
  'gbraid',
  'wbraid',
  'dclid',
  'fbclid',
  'msclkid',
  'ttclid',
  'twclid',
  'li_fat_id',
  'igshid',
];

/** Whether a parameter is one that mailings and advertisements add to a link, and that changes no page. */
export function isCampaignParameter(name: string): boolean {
  return /^(utm|mtm|mc)_|^_g[al]$/.test(name) || CLICK_IDS.includes(name);
}
