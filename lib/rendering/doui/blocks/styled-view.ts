import { serialize } from 'parse5';
import { pageScope } from '@/lib/base/expressions';
import { writeElement, writeTexts } from '@/lib/base/xml';
import { localize, type StyledBlock } from '@/lib/definitions/catalog';
import { parseHtmlFragment } from '@/lib/definitions/layouts';
import { restorePlainText, runStyle } from '@/lib/rendering/styles';
import { themeOf, themeUrl } from '../theme';
import { valuesXml } from '../value-xml';
import type { Row } from '../views';
import type { BlockContext, BlockPlace } from './block-view';
import { Markup } from './markup';

/** What a theme's or a service's style makes of a block. Its render data is one row, as that of a details view is. */
export async function runBlockStyle(
  { declared, view }: Required<StyledBlock>,
  row: Row,
  choices: Record<string, string>,
  { request, source, isCanvas, pageTitle }: BlockContext & BlockPlace,
): Promise<Markup> {
  const { page, parameters, title, catalog, locale } = request;
  const theme = page && themeOf(page);
  const scope = pageScope({
    parameters,
    title,
    insertions: request.nesting?.insertions ?? [],
    localize: (key) => localize(key, locale, view.folder.strings, catalog.strings),
    url: (path) => themeUrl(theme, path),
  });
  const xml = writeElement(
    'renderData',
    {},
    writeElement('douiContext', {}, writeTexts({ locale, isEditing: isCanvas, pageTitle })),
    writeElement('choices', {}, writeTexts(choices)),
    writeElement('data', {}, writeElement('row', {}, valuesXml(declared.type.members, row, source))),
  );
  const output = await runStyle(view.folder.files, view.path, xml, scope);
  return new Markup(serialize(parseHtmlFragment(restorePlainText(output))));
}
