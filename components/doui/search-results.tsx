import type { ReactNode } from 'react';
import { type Highlighted, piecesOf } from '@/lib/features/search';
import type { SearchResultsView } from '@/lib/rendering/doui';

function Marked(highlighted: Highlighted): ReactNode {
  return piecesOf(highlighted).map((piece, index) => (index % 2 ? <mark key={index}>{piece}</mark> : piece));
}

export function SearchResults({ view }: { view: SearchResultsView }): ReactNode {
  const { summary, advice, didYouMean, results, facets, facetsLabel } = view;
  return (
    <div className="lum-search-results">
      <div className="lum-search-summary" role="status">
        <p>{summary}</p>
        {didYouMean && (
          <p>
            {didYouMean.label} <a href={didYouMean.href}>{didYouMean.text}</a>?
          </p>
        )}
        {advice && <p>{advice}</p>}
      </div>
      {facets.length > 0 && (
        <nav className="lum-facets" aria-label={facetsLabel}>
          {facets.map(({ id, name, choices }) => (
            <div key={id}>
              <h2>{name}</h2>
              <ul>
                {choices.map(({ text, href, count, isChosen }) => (
                  <li key={href}>
                    <a href={href} rel="nofollow" aria-current={isChosen || undefined}>
                      {text} {count && <span>{count}</span>}
                    </a>
                  </li>
                ))}
              </ul>
            </div>
          ))}
        </nav>
      )}
      {results.length > 0 && (
        <ol>
          {results.map(({ href, title, snippet, section, published }, index) => (
            <li key={index}>
              <p className="lum-search-place">
                {section} {published && <time dateTime={published.iso}>{published.text}</time>}
              </p>
              <h2>
                <a href={href}>
                  <Marked {...title} />
                </a>
              </h2>
              <p>
                <Marked {...snippet} />
              </p>
            </li>
          ))}
        </ol>
      )}
    </div>
  );
}
