import type { ControlNode, ControlValue, DetailsProps, ListProps, SearchProps } from '@/lib/definitions/views';
import { type Highlighted, piecesOf } from '@/lib/features/search';
import type { DouiContext } from '../controls/control';
import { isEditableIn } from '../editing/context-marks';
import { nestedRows } from '../nested-rows';
import type { SearchResultsView } from '../search-views';
import { allControls, type RenderedControl } from '../views';
import { itemOf } from './item-props';

/** Any interface gets all of these, and a view names the part that it expects. */
type Props = Omit<ListProps & Partial<DetailsProps> & SearchProps, 'parameters'>;

function matchedText(highlighted: Highlighted): { text: string; isMatch: boolean }[] {
  const pieces = piecesOf(highlighted).map((text, index) => ({ text, isMatch: index % 2 === 1 }));
  return pieces.filter(({ text }) => text !== '');
}

function searchOf({ query, total, summary, didYouMean, results, facets }: SearchResultsView): SearchProps['search'] {
  const found = results.map(({ id, href, title, snippet, section, published }) => ({
    id,
    href,
    title: matchedText(title),
    snippet: matchedText(snippet),
    section,
    publishedAt: published?.iso,
  }));
  return { query, total, summary, didYouMean, results: found, facets };
}

function controlValue({ id, type, children }: RenderedControl): ControlValue {
  return { id, type, children: children.map(controlValue) };
}

/** The controls with the numbers by which a style's HTML names them. */
export function controlNodes(controls: RenderedControl[], all = allControls(controls)): ControlNode[] {
  return controls.map((control) => ({
    id: control.id,
    index: control.view && all.indexOf(control),
    children: controlNodes(control.children, all),
  }));
}

/** The items are those of the first control that shows rows. */
export function interfaceProps({ request }: DouiContext, controls: RenderedControl[]): Props {
  const views = allControls(controls).flatMap(({ view }) => view ?? []);
  const shown = views.find((view) => 'rows' in view);
  const pagination = views.find((view) => view.kind === 'pagination');
  const results = views.find((view) => view.kind === 'searchResults');
  const isEditable = isEditableIn(request);
  const rows = shown?.kind === 'menu' ? nestedRows(shown.rows) : shown?.rows;
  const items = rows?.map((row) => itemOf(shown?.fields ?? [], row, isEditable)) ?? [];
  return {
    isEditing: request.isEditing ?? false,
    controls: controls.map(controlValue),
    items,
    item: shown?.kind === 'details' || shown?.kind === 'pageHeading' ? items[0] : undefined,
    emptyText: shown && 'emptyText' in shown ? shown.emptyText : '',
    pagination: pagination && pagination.totalPages > 1 ? pagination : undefined,
    search: results && searchOf(results),
  };
}
