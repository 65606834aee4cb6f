import { escapeXml, writeElement, writeTexts, xmlName } from '@/lib/base/xml';
import type { FieldDefinition } from '@/lib/definitions/fields';
import { type Highlighted, piecesOf } from '@/lib/features/search';
import { asPlainText } from '@/lib/rendering/styles';
import type { DouiContext } from './controls/control';
import type { Uploader } from './file-views';
import { valueXml } from './own-data';
import { aliasesXml, type RowAlias, rowAliases } from './row-aliases';
import type { SearchResultsView } from './search-views';
import { valuesXml } from './value-xml';
import {
  allControls,
  type InputView,
  type PageLink,
  type PaginationView,
  type RenderedControl,
  type Row,
  type View,
} from './views';

const plain = (text: string): string => escapeXml(asPlainText(text));
const text = (name: string, value: string | undefined): string =>
  value === undefined ? '' : writeElement(name, {}, plain(value));
const data = (...content: string[]): string => writeElement('data', {}, ...content);
const href = (link: { href?: string }): { href?: string } => ({ href: link.href && asPlainText(link.href) });

/** A title or snippet is text with a `<mark>` around each match. */
function searchResultsXml(
  { query, total, summary, didYouMean, results, facets }: SearchResultsView,
  aliases: RowAlias[],
): string {
  const marked = (name: string, highlighted: Highlighted): string =>
    writeElement(
      name,
      {},
      ...piecesOf(highlighted).map((piece, index) => (index % 2 ? text('mark', piece) : plain(piece))),
    );
  const rows = results.map((result) => {
    const { title, snippet, section, published } = result;
    const values = [
      marked('title', title),
      marked('snippet', snippet),
      text('section', section),
      text('date', published?.text),
      aliasesXml(aliases, { id: result.id, values: { title: title.text, snippet: snippet.text } }),
    ];
    return writeElement('row', href(result), ...values);
  });
  const groups = facets.map(({ id, name, choices }) => {
    const written = choices.map((choice) =>
      writeElement(
        'choice',
        { ...href(choice), count: choice.count, selected: choice.isChosen || undefined },
        plain(choice.text),
      ),
    );
    return writeElement('facet', { id, name }, ...written);
  });
  const suggestion = didYouMean ? writeElement('didYouMean', href(didYouMean), plain(didYouMean.text)) : '';
  return data(
    text('query', query),
    text('total', total?.toString()),
    text('summary', summary),
    suggestion,
    ...groups,
    ...rows,
  );
}

function paginationXml(view: PaginationView): string {
  const { currentPage, totalPages, totalRows, startRow, endRow, pages } = view;
  const link = (name: string, page: PageLink | undefined): string => (page ? writeElement(name, href(page)) : '');
  const numbered = pages.map((page) => {
    const attributes = { ...href(page), currentPage: page.number === currentPage || undefined };
    return writeElement('page', attributes, String(page.number));
  });
  return data(
    writeTexts({ currentPage, totalPages, totalRows, startRow, endRow }),
    ...numbered,
    link('nextPage', view.next),
    link('previousPage', view.previous),
  );
}

/** What an upload control's templates can say about it. */
function uploaderXml({ texts, images, maxBytes, extensions }: Uploader): string {
  return valueXml('upload', { maxBytes, extensions: extensions.join(', '), texts, images });
}

/** An alias is not displayed, so a style that shows every field shows no value twice. */
function fieldsXml(fields: FieldDefinition[], aliases: RowAlias[]): string {
  const elements = fields.map(({ id, name, dataType, display, roles }) => {
    const roleFlags = Object.fromEntries(roles.map((role) => [role, true]));
    return writeElement('field', { id: xmlName(id), name, dataType, display, ...roleFlags });
  });
  const hidden = aliases.map(({ name }) => writeElement('field', { id: name, name, display: false }));
  return writeElement('fields', {}, ...elements, ...hidden);
}

/**
 * The controls as the XML that styles get.
 * @param words those of the style, which decide the aliases that its rows have
 */
export function renderDataXml(context: DouiContext, controls: RenderedControl[], words?: Set<string>): string {
  const { service, serviceInstanceId, request, locale } = context;
  const all = allControls(controls);

  function rowsXml(fields: FieldDefinition[], aliases: RowAlias[], rows: Row[]): string[] {
    return rows.map((row) => {
      const values = row.data
        ? [valuesXml(fields, row, context)]
        : Object.entries(row.values).map(([name, value]) => text(name, value));
      return writeElement(
        'row',
        {
          ...href(row),
          current: row.current,
          lang: row.lang,
          id: row.version === undefined ? undefined : row.id,
          highlight: row.isHighlighted,
        },
        ...values,
        aliasesXml(aliases, row),
        ...(row.children ? [writeElement('rows', {}, ...rowsXml(fields, aliases, row.children))] : []),
      );
    });
  }

  function inputXml({ name, label, value, options }: Omit<InputView, 'kind'>): string {
    const chosen = value.split(',');
    const written = options.map((option) =>
      writeElement(
        'option',
        { value: asPlainText(option.value), selected: chosen.includes(option.value) || undefined },
        plain(option.text),
      ),
    );
    return data(
      text('name', name),
      text('label', label),
      text('value', value),
      text('error', context.errors.get(name)),
      ...written,
    );
  }

  function viewXml(view: View): string {
    switch (view.kind) {
      case 'form': {
        const actions = Object.entries(view.actions).map(([id, url]) => [`action-${id}`, url] as const);
        const values = { ...view.hidden, ...Object.fromEntries(actions) };
        return data(...Object.entries(values).map(([name, value]) => text(xmlName(name), value)));
      }
      case 'input':
      case 'picker':
      case 'focalPoint':
      case 'fieldList':
      case 'fieldGroup':
      case 'attachment':
        return inputXml(view);
      case 'upload':
        return inputXml(view) + uploaderXml(view.uploader);
      case 'html':
        return data(escapeXml(view.html));
      case 'text':
        return data(plain(view.text));
      case 'link':
      case 'button':
        return data(text('href', view.kind === 'link' ? view.href : view.action), text('text', view.text));
      case 'filters':
        return view.inputs.map((input) => writeElement('filter', { id: input.name }, inputXml(input))).join('');
      case 'pagination':
        return paginationXml(view);
      case 'login':
        return data(text('action', view.action), text('login', view.login), text('providerHref', view.provider?.href));
      case 'account':
        // Reading the name makes the page personal.
        return data(text('action', view.action), text('name', request.actor.kind === 'user' ? request.actor.name : ''));
      case 'searchBox':
        return data(
          text('action', view.action),
          text('value', view.value),
          text('suggestionsHref', view.suggestionsUrl),
        );
      case 'searchResults':
        return searchResultsXml(view, rowAliases(context, [], words));
      case 'container':
      case 'questionnaire':
      case 'step':
      case 'section':
      case 'question':
      case 'notice':
      case 'uses':
      case 'publishing':
      case 'searchPreview':
        return '';
      default: {
        const aliases = rowAliases(context, view.fields, words);
        return fieldsXml(view.fields, aliases) + data(...rowsXml(view.fields, aliases, view.rows));
      }
    }
  }

  function controlXml(control: RenderedControl): string {
    const { id, type, view, ownData, children } = control;
    const isFields = /^lum_autoLayout(Content)?Fields$/.test(type);
    const inside = children.map((child) =>
      isFields && child.view && 'widget' in child.view
        ? writeElement('field', { id: child.id, name: child.view.label }, writeElement('value', {}, controlXml(child)))
        : controlXml(child),
    );
    return writeElement(
      'control',
      { id, type, ...ownData?.attributes, ref: view && all.indexOf(control) },
      ownData?.xml ?? (view ? viewXml(view) : ''),
      ...inside,
    );
  }

  const contextXml = writeTexts({
    serviceId: service.id,
    serviceInstanceId,
    interfaceType: request.definition.type,
    locale,
  });
  return writeElement(
    'renderData',
    {},
    writeElement('douiContext', {}, contextXml),
    writeElement('controls', {}, ...controls.map(controlXml)),
  );
}
