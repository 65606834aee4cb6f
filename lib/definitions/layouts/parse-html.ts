// parse5, stopped where it would hold up the server. It builds the tree as a browser does, which may hold far more
// elements than the text has tags.
import {
  defaultTreeAdapter,
  type DefaultTreeAdapterMap,
  type DefaultTreeAdapterTypes as Tree,
  parse,
  parseFragment,
  type ParserOptions,
} from 'parse5';
import { checkHtmlLimits, type HtmlLimits, tooDeep, tooManyElements } from './html-limits';

type Options = ParserOptions<DefaultTreeAdapterMap>;

/** Wider than those of rich text, which stands inside a style's own markup. */
const LIMITS: HtmlLimits = { depth: 500, elements: 300_000 };

/** A shorter text has no room for enough attributes to matter, so most pages are parsed only once. */
const SHORT_LENGTH = 20_000;

function limitedOptions(html: string, options?: Options): Options {
  if (html.length > SHORT_LENGTH) checkHtmlLimits(html, LIMITS);
  let depth = 0;
  let elements = 0;
  const treeAdapter: Options['treeAdapter'] = {
    ...defaultTreeAdapter,
    createElement(...args) {
      elements++;
      if (elements > LIMITS.elements) throw tooManyElements(LIMITS.elements);
      return defaultTreeAdapter.createElement(...args);
    },
    onItemPush() {
      depth++;
      if (depth > LIMITS.depth) throw tooDeep(LIMITS.depth);
    },
    onItemPop() {
      depth--;
    },
  };
  return { ...options, treeAdapter };
}

export function parseHtmlFragment(html: string, options?: Options): Tree.DocumentFragment {
  return parseFragment(html, limitedOptions(html, options));
}

export function parseHtmlDocument(html: string, options?: Options): Tree.Document {
  return parse(html, limitedOptions(html, options));
}
