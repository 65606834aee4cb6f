import { type Translate, translator } from '@/lib/base/language';
import { recordViewerRead } from '@/lib/base/platform';
import { escapeXml } from '@/lib/base/xml';
import { can, type Viewer } from '@/lib/model/access';

/** How long a page is cached while a part of it fails. */
export const BROKEN_SECONDS = 5;

const BOX_STYLE = 'border:2px solid #b42318;border-radius:8px;padding:16px;background:#fff5f4;color:#5c130c';

/** The words of someone who can mend what failed, and nothing for others. They are in the person's own language. */
export function translatorForMender(viewer: Viewer & { language?: string }): Translate | undefined {
  if (!can(viewer, 'MANAGE_STYLES')) return undefined;
  recordViewerRead();
  return translator(viewer.language ?? 'en_US');
}

/** A box that says what failed. It is empty for all but those who can mend it. */
export function failureHtml(
  viewer: Viewer & { language?: string },
  heading: (t: Translate) => string,
  reason: string,
): string {
  const t = translatorForMender(viewer);
  if (!t) return '';
  const title = escapeXml(heading(t));
  const details = `<pre style="margin:8px 0 0;white-space:pre-wrap">${escapeXml(reason)}</pre>`;
  return `<div role="alert" style="${BOX_STYLE}"><strong>${title}</strong>${details}</div>`;
}
