import { type ReactNode, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import { Method, Prose, ReferenceLink } from './parts';
import { groupRoutes, matches } from './route-groups';
import type { Types } from './type-view';
import type { Route } from './use-routes';

/** What the address names: its parameter, and that one's value. */
export interface Topic {
  kind: 'route' | 'type' | 'block';
  id: string;
}

type Entry = Topic & { title: ReactNode; note: ReactNode };

function Group(props: { name: string; entries: Entry[]; topic?: Topic; isSearching: boolean }): ReactNode {
  const { name, entries, topic, isSearching } = props;
  const isCurrent = ({ kind, id }: Entry): boolean => kind === topic?.kind && id === topic.id;
  return (
    <details open={isSearching || entries.some(isCurrent)}>
      <summary className="cursor-pointer rounded-md px-2 py-1.5 font-medium -outline-offset-2 marker:text-muted hover:bg-ink/5">
        {name} <span className="float-right text-xs leading-5 font-normal text-muted">{entries.length}</span>
      </summary>
      <ul className="mb-2">
        {entries.map((entry) => (
          <li key={entry.id}>
            <ReferenceLink
              to={{ [entry.kind]: entry.id }}
              aria-current={isCurrent(entry) ? 'page' : undefined}
              className="block rounded-md py-1.5 pr-2 pl-5 -outline-offset-2 hover:bg-ink/5 aria-[current]:bg-accent/10"
            >
              <span className="block wrap-anywhere">{entry.title}</span>{' '}
              <span className="block truncate text-xs text-muted">{entry.note}</span>
            </ReferenceLink>
          </li>
        ))}
      </ul>
    </details>
  );
}

function routeEntry({ operationId, method, path, summary }: Route): Entry {
  const title = (
    <code className="text-xs">
      <Method>{method}</Method> {path}
    </code>
  );
  return { kind: 'route', id: operationId, title, note: <Prose>{summary}</Prose> };
}

export function ReferenceIndex({ routes, types, topic }: { routes: Route[]; types: Types; topic?: Topic }): ReactNode {
  const t = useTranslate();
  const [typed, setTyped] = useState('');
  const typeGroup = (name: string, kind: Topic['kind'], all: Types['blockTypes']): [string, Entry[]] => [
    name,
    all
      .filter(({ id, label, fields }) => matches(typed, name, id, label, ...fields.map((field) => field.id)))
      .map(({ id, label }) => ({ kind, id, title: label, note: id })),
  ];
  const groups = [
    typeGroup(t('Content types'), 'type', types.contentTypes),
    typeGroup(t('Blocks'), 'block', types.blockTypes),
    ...groupRoutes(routes, typed, t).map((group) => [group.name, group.routes.map(routeEntry)] as const),
  ].filter(([, entries]) => entries.length > 0);
  const isSearching = typed.trim() !== '';
  const count = groups.flatMap(([, entries]) => entries).length;
  return (
    <>
      <input
        type="search"
        aria-label={t('Find a route or a type')}
        placeholder={t('Find a route or a type')}
        className="studio-search shrink-0"
        onChange={({ target }) => setTyped(target.value)}
      />
      <p role="status" className={count === 0 ? 'studio-empty' : 'sr-only'}>
        {count === 0 ? t('Nothing found.') : isSearching && t('Found: {0}', String(count))}
      </p>
      <div className="overflow-y-auto text-sm">
        {groups.map(([name, entries]) => (
          <Group key={`${name} ${isSearching}`} name={name} entries={entries} topic={topic} isSearching={isSearching} />
        ))}
      </div>
    </>
  );
}
