import type { Insertion } from '@/lib/base/expressions';
import { localize, type StyleFile } from '@/lib/definitions/catalog';
import type { DouiContext } from './controls/control';
import { controlNodes, interfaceProps } from './react-views/interface-props';
import { viewHtml } from './react-views/view-html';
import { renderDataXml } from './render-data';
import { styledHtml, type StyleRun } from './styled-html';
import { takeUploadTemplates } from './upload-templates/take-templates';
import type { RenderedControl, RenderedInterface } from './views';

/** Undefined where a React view expects an item, and there is none. */
async function htmlOf(run: StyleRun, context: DouiContext, controls: RenderedControl[]): Promise<string | undefined> {
  const { request, language, timeZone } = context;
  const view = run.folder.views?.byPath.get(run.path);
  if (!view) return styledHtml(request, run, renderDataXml(context, controls, request.styleWords));
  const props = interfaceProps(context, controls);
  if (request.definition.kind === 'details' && props.items.length === 0) return undefined;
  return viewHtml(request, { ...run, view, props, locale: language, timeZone, controls: controlNodes(controls) });
}

export async function applyStyle(
  file: StyleFile,
  context: DouiContext,
  controls: RenderedControl[],
): Promise<Pick<RenderedInterface, 'html' | 'insertions'>> {
  const { language, service, catalog } = context;
  const insertions: Insertion[] = [];
  const text = (key: string): string => localize(key, language, file.folder.strings, service.strings, catalog.strings);
  const html = await htmlOf({ ...file, localize: text, insertions }, context, controls);
  return html === undefined ? {} : { html: takeUploadTemplates(html, controls), insertions };
}
