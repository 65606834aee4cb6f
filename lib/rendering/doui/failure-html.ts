import { type Translate, translator } from '@/lib/base/language';
import { escapeXml } from '@/lib/base/xml';
import { can, type Viewer } from '@/lib/model/access';

/** How long a page is cached while a part of it fails. */
export const BROKEN_SECONDS = 5;

const BOX_STYLE = 'border:2px solid #b42318;border-radius:8px;padding:16px;background:#fff5f4;color:#5c130c';

/** A box that says what failed. It is empty for all but those who can mend it. */
export function failureHtml(
  viewer: Viewer & { language?: string },
  heading: (t: Translate) => string,
  reason: string,
): string {
  if (!can(viewer, 'MANAGE_STYLES')) return '';
  const title = escapeXml(heading(translator(viewer.language ?? 'en_US')));
  const details = `<pre style="margin:8px 0 0;white-space:pre-wrap">${escapeXml(reason)}</pre>`;
  return `<div role="alert" style="${BOX_STYLE}"><strong>${title}</strong>${details}</div>`;
}
