import type { ReactNode } from 'react';
import type { Replace } from '@/components/render/html-nodes';
import type { RowsView } from '@/lib/rendering/doui';
import { contentMark, titleMark } from './marks';
import { Introduction, IntroductionImage, ItemLists, OtherFields, PublishedDate, Tags, valueOfRole } from './row-parts';

export function Details({
  control: { rows, fields, layout },
  replace,
}: {
  control: RowsView<'details'>;
  replace?: Replace;
}): ReactNode {
  return rows.map((row) => {
    const title = valueOfRole({ fields, row }, 'isPrimaryName');
    const Wrapper = title ? 'article' : 'div';
    return (
      <Wrapper
        key={row.id}
        className={layout === 'facts' ? 'lum-details lum-facts' : 'lum-details'}
        lang={row.lang}
        {...contentMark(row)}
      >
        {!row.hasOwnHeading && (
          <>
            {title && (
              <h1 className="lum-title" {...titleMark({ fields, row })}>
                {title}
              </h1>
            )}
            <PublishedDate row={row} />
            <Introduction fields={fields} row={row} />
            <IntroductionImage fields={fields} row={row} isLarge />
          </>
        )}
        <OtherFields fields={fields} row={row} replace={replace} hasHeadings />
        <Tags row={row} />
        <ItemLists fields={fields} row={row} />
      </Wrapper>
    );
  });
}
