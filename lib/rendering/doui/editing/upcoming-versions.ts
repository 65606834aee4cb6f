import type { SourceDefinition } from '@/lib/definitions/catalog';
import { findItems, textOfRole, upcoming } from '@/lib/model/content';
import type { DouiContext } from '../controls/control';
import type { Row } from '../views';
import type { UpcomingView } from './editing-views';

/** For each of these items that has one, the version that goes live by itself. A draft on top of it changes nothing. */
export async function upcomingVersions(
  { db, locale, serviceInstanceId }: DouiContext,
  source: SourceDefinition,
  ids: string[],
): Promise<Map<string, UpcomingView>> {
  if (!source.isContent || source.storage !== 'portal') return new Map();
  const items = await findItems(db, { view: upcoming(), ids, locale, serviceInstanceId });
  return new Map(
    items.map((item) => [
      item.id,
      {
        version: item.version,
        title: textOfRole(item, source, 'isPrimaryName'),
        at: item.publishStartDate?.toISOString() ?? '',
        isLatest: item.version === item.latestVersion,
      },
    ]),
  );
}

export async function withUpcoming(context: DouiContext, source: SourceDefinition, rows: Row[]): Promise<Row[]> {
  const ids = rows.map(({ id }) => id);
  const versions = await upcomingVersions(context, source, ids);
  return rows.map((row) => ({ ...row, upcoming: versions.get(row.id) }));
}
