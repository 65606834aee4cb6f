import type { ReactNode } from 'react';
import type { ListView } from '@/lib/rendering/doui';
import { ItemTable } from './item-table';
import { contentMark, titleMark } from './marks';
import { Introduction, IntroductionImage, OtherFields, PublishedDate, Tags, valueOfRole } from './row-parts';

function classOf({ layout, isQuickList }: ListView): string {
  // Every theme draws a quick list as cards.
  if (layout === 'cards') return 'lum-quick-list lum-item-cards';
  return isQuickList ? 'lum-quick-list' : 'lum-list';
}

export function TabularData({ control }: { control: ListView }): ReactNode {
  const { rows, fields, isQuickList, heading, emptyText, layout } = control;
  if (rows.length === 0) return <p className="lum-empty">{emptyText}</p>;
  if (layout === 'table') return <ItemTable control={control} />;
  // A quick list sits in a section of another page, below that section's heading.
  const Heading = heading ?? (isQuickList ? 'h3' : 'h2');
  return (
    <ul className={classOf(control)}>
      {rows.map((row) => {
        // Without a primary name, the row still needs something to click.
        const title =
          valueOfRole({ fields, row }, 'isPrimaryName') ??
          (row.href && fields.map(({ id, display }) => display && row.values[id]).find(Boolean));
        return (
          <li
            key={row.id}
            className={row.isHighlighted ? 'lum-item lum-highlight' : 'lum-item'}
            lang={row.lang}
            {...contentMark(row)}
          >
            <div className="lum-item-text">
              {title && (
                <Heading className="lum-title" {...titleMark({ fields, row })}>
                  {row.href ? <a href={row.href}>{title}</a> : title}
                </Heading>
              )}
              <PublishedDate row={row} />
              <Introduction fields={fields} row={row} />
              <OtherFields fields={fields} row={row} />
              <Tags row={row} />
            </div>
            <IntroductionImage fields={fields} row={row} />
          </li>
        );
      })}
    </ul>
  );
}
