import type { ReactNode } from 'react';
import type { Output } from '@/components/kit/calls';
import { Badge, Card } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { ReferenceLink } from './parts';

export type Types = Output<'describeTypes'>;
type ContentType = Types['contentTypes'][number];
type BlockType = Types['blockTypes'][number];

function Heading({ type: { label, id } }: { type: BlockType }): ReactNode {
  return (
    <header>
      <h2 className="text-lg font-semibold wrap-anywhere">{label}</h2>
      <code className="text-sm wrap-anywhere text-muted">{id}</code>
    </header>
  );
}

function Fields({ fields }: { fields: BlockType['fields'] }): ReactNode {
  const t = useTranslate();
  return (
    <Card title={t('Fields')} note={fields.length === 0 ? t('It has no fields.') : undefined}>
      <ul className="divide-y divide-line text-sm wrap-anywhere empty:hidden">
        {fields.map(({ id, label, dataType, type, isRequired, query }) => (
          <li key={id} className="grid grid-cols-1 gap-1 py-2.5">
            <p className="flex flex-wrap items-baseline gap-x-3">
              <code className="font-semibold">{id}</code> {label}
              {isRequired && <span className="text-xs text-danger">{t('required')}</span>}
              <span className="ml-auto">
                <Badge>{dataType}</Badge>
              </span>
            </p>
            {type !== dataType && <pre className="text-xs whitespace-pre-wrap text-muted">{type}</pre>}
            {query && (
              <p className="text-xs text-muted">
                <code>filter</code>: {query.operators.join(', ')}
                {query.isSortable && (
                  <>
                    {' '}
                    · <code>sort</code>
                  </>
                )}
                {query.includes.map((path) => (
                  <span key={path}>
                    {' '}
                    · <code>include={path}</code>
                  </span>
                ))}
              </p>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}

function Names({ names }: { names: [name: string, use: string][] }): ReactNode {
  const t = useTranslate();
  return (
    <Card title={t('Names in TypeScript')}>
      <dl className="grid grid-cols-1 gap-x-6 gap-y-1 text-sm sm:grid-cols-[auto_1fr]">
        {names.map(([name, use]) => (
          <div key={name} className="contents">
            <dt className="font-mono font-semibold wrap-anywhere">{name}</dt>
            <dd className="text-muted">{use}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}

export function ContentTypeView({ type }: { type: ContentType }): ReactNode {
  const t = useTranslate();
  const { name, instances, sourceId } = type;
  return (
    <>
      <Heading type={type} />
      <Card
        title={t('Where its items are')}
        note={instances.length === 0 ? t('No section has this type yet.') : undefined}
      >
        <ul className="studio-rows">
          {instances.map(({ id, name: instanceName, section }) => (
            <li key={id} className="flex-wrap">
              <div className="min-w-60 flex-1 wrap-anywhere">
                <p>
                  {instanceName} <span className="text-muted">· {section}</span>
                </p>
                <code className="text-xs text-muted select-all">{id}</code>
              </div>
              <ReferenceLink to={{ route: 'contentsList', id, ...(sourceId && { sourceId }) }} className="studio-link">
                {t('List its items')}
                <span className="sr-only">: {instanceName}</span>
              </ReferenceLink>
            </li>
          ))}
        </ul>
      </Card>
      <Fields fields={type.fields} />
      <Names
        names={[
          [name, t('The fields that a React view gets')],
          [`${name}Item`, t('As the API gives it')],
          [`${name}Values`, t('The fields that the API gives')],
          [`${name}Input`, t('As the API takes it')],
        ]}
      />
    </>
  );
}

export function BlockTypeView({ type }: { type: BlockType }): ReactNode {
  const t = useTranslate();
  return (
    <>
      <Heading type={type} />
      <Fields fields={type.fields} />
      <Names
        names={[
          [`${type.name}Fields`, t('The fields that a React view gets')],
          [`${type.name}Block`, t('As the API gives it')],
          [`${type.name}BlockInput`, t('As the API takes it')],
        ]}
      />
    </>
  );
}
