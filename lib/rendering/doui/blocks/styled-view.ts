import { writeElement, writeTexts } from '@/lib/base/xml';
import { localize, type StyledBlock } from '@/lib/definitions/catalog';
import type { BlockProps } from '@/lib/definitions/views';
import { blockOf } from '../react-views/block-props';
import { viewHtml } from '../react-views/view-html';
import { styledHtml, type StyleRun } from '../styled-html';
import { valuesXml } from '../value-xml';
import type { Row } from '../views';
import type { BlockContext, BlockPlace } from './block-view';
import { Markup } from './markup';

/** What a theme's or a service's style makes of a block. Its render data is one row, as that of a details view is. */
export async function runBlockStyle(
  { declared, view: file }: Required<StyledBlock>,
  row: Row,
  choices: Record<string, string>,
  { request, source, isCanvas, pageTitle }: BlockContext & BlockPlace,
): Promise<Markup> {
  const { catalog, locale } = request;
  const run: StyleRun = {
    ...file,
    localize: (key) => localize(key, locale, file.folder.strings, catalog.strings),
    insertions: request.nesting?.insertions ?? [],
  };
  const view = file.folder.views?.byPath.get(file.path);
  if (view) {
    const block = blockOf(declared.type, row, isCanvas);
    const props: Omit<BlockProps, 'parameters'> = { block, choices, pageTitle, isEditing: isCanvas };
    const insertions = isCanvas ? [] : run.insertions;
    const html = await viewHtml(request, { ...run, insertions, view, props, locale, timeZone: source.timeZone });
    // The editor puts a new block into a page that has loaded, so the block brings its CSS along.
    const broughtAlong = isCanvas && html ? insertions.map((insertion) => insertion.html) : [];
    return new Markup([html, ...broughtAlong].join(''));
  }
  const renderData = writeElement(
    'renderData',
    {},
    writeElement('douiContext', {}, writeTexts({ locale, isEditing: isCanvas, pageTitle })),
    writeElement('choices', {}, writeTexts(choices)),
    writeElement('data', {}, writeElement('row', {}, valuesXml(declared.type.members, row, source))),
  );
  return new Markup(await styledHtml(request, run, renderData));
}
