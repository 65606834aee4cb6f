import type { Insertion } from '@/lib/base/expressions';
import { languageTag } from '@/lib/base/language';
import { errorMessage, log, recordLifetime } from '@/lib/base/platform';
import { type ControlNode, type LoadedView, renderOrLastGood } from '@/lib/definitions/views';
import { BROKEN_SECONDS, failureHtml } from '../failure-html';
import type { InterfaceRequest, PageRequest } from '../request';
import { type StyleRun, withOwnAddresses } from '../styled-html';

type Visit = InterfaceRequest | PageRequest;

interface ViewRun extends Pick<StyleRun, 'folder' | 'localize'> {
  view: LoadedView;
  props: object;
  locale: string;
  timeZone: string;
  controls?: ControlNode[];
}

/** React escapes `>` in attributes. A `<title>` is left out, because Portico writes the page's. */
const HOISTED = /<(?:link|meta)\b[^>]*>|<(style|script)\b.*?<\/\1>/gs;

/** Each is its own key, so a page gets it once, however many views ask for it. */
function insertionsOf(head: string): Insertion[] {
  return [...head.matchAll(HOISTED)].map(([html]) => ({ key: html, html, position: 'HEAD_END' }));
}

/** Logs that a view's last good version stood in, and returns the HTML that tells a developer. */
function noteFailure(request: Visit, folderId: string, failure: unknown): string {
  const reason = errorMessage(failure);
  recordLifetime(BROKEN_SECONDS);
  log().error({ folder: folderId, reason }, 'A view failed; its last good version stays in use');
  return failureHtml(request, (t) => t('{0} has an error. Visitors see its last good version.', folderId), reason);
}

/** An unknown key is its own text, which visitors would read without anyone being told. */
function missingStringsNotice(request: Visit, { folder, localize }: ViewRun, keys: Set<string>): string {
  const missing = [...keys].filter((key) => key.startsWith('STR_') && localize(key) === key).join('\n');
  return (
    missing && failureHtml(request, (t) => t('{0} lacks these strings. Visitors see their keys.', folder.id), missing)
  );
}

/** What a view writes, or else its last good version. `json` is all that it was given. */
export function renderView(request: Visit, run: ViewRun): { head: string; html: string; json: string } {
  const { view, locale, timeZone, controls } = run;
  const parameters = Object.fromEntries(
    view.parameters.map((name) => [name, request.parameters.get(name) ?? undefined]),
  );
  const json = JSON.stringify({ ...run.props, parameters });
  const keys = new Set<string>();
  function localize(key: string): string {
    keys.add(key);
    return run.localize(key);
  }
  const environment = { locale: languageTag(locale), timeZone, localize, controls };
  const rendered = renderOrLastGood(view, json, environment);
  const notice =
    'failure' in rendered
      ? noteFailure(request, run.folder.id, rendered.failure)
      : missingStringsNotice(request, run, keys);
  return { head: rendered.head, html: notice + rendered.html, json };
}

/** What a React view makes of its props, for an interface or a block. */
export async function viewHtml(request: InterfaceRequest, run: ViewRun & StyleRun): Promise<string> {
  const { json, ...rendered } = renderView(request, run);
  const output = { html: rendered.html, added: insertionsOf(rendered.head) };
  const wasGiven = (piece: string): boolean => json.includes(JSON.stringify(piece).slice(1, -1));
  const { html, added } = await withOwnAddresses(request.page, output, wasGiven);
  run.insertions.push(...added);
  return html;
}
