'use client';

import { useSearchParams } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { useCurrentWebsite } from '@/components/admin/website-context';
import { NodePicker } from '@/components/kit/picker';
import { Card } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { adminHref, TYPES_PATH } from '@/lib/base/routing';
import type { TypeBlueprint } from '@/lib/definitions/blueprints';
import { BlueprintMenu } from '../blueprint-menu';
import { BuilderFrame } from '../builder-frame';
import { withFirstPicture } from '../model/first-picture';
import { newField } from '../model/kinds';
import { type Locales, useBuilder } from '../use-builder';
import type { Stored } from '../use-draft';
import { useInWebsite, useOffer } from '../use-offer';
import { wordsOfAll } from '../wording';
import { DisplayTab } from './display-tab';
import { FieldsTab } from './fields-tab';
import { Naming } from './naming';
import { SectionsInWay } from './sections-in-way';

interface Props {
  /** A new type has none. */
  stored?: Stored;
  locales: Locales;
}

function blankType(locales: Locales): TypeBlueprint {
  const title = newField(
    'shortText',
    wordsOfAll(locales, (t) => t('Title')),
  );
  const summary = newField(
    'longText',
    wordsOfAll(locales, (t) => t('Summary')),
  );
  return {
    kind: 'type',
    name: {},
    itemName: {},
    fields: [{ ...title, required: true }, summary],
    titleFieldId: title.id,
    summaryFieldId: summary.id,
    filterFieldIds: [],
    layout: 'list',
    listedFieldIds: [summary.id],
  };
}

const tabOf = (name: string): string => (/^(fields|name|itemName|icon|channelId)\b/.test(name) ? 'fields' : 'display');

export function TypeEditor({ stored, locales }: Props): ReactNode {
  const t = useTranslate();
  const inWebsite = useInWebsite();
  const { website } = useCurrentWebsite();
  const lists = useOffer().data?.lists ?? [];
  const isJustMade = useSearchParams().has('made');
  const [blank] = useState(() => blankType(locales));
  const [parentId, setParentId] = useState<string>();
  const channelId = parentId ?? website?.rootChannelId;
  const hrefOfNew = ({ id }: Stored): string => inWebsite(`${TYPES_PATH}/${id}?made=1`);
  const builder = useBuilder({ stored, blank, locales, channelId, tabOf, hrefOfNew });
  const { draft, editing } = builder;
  const type = draft.blueprint;
  const set = (changes: Partial<TypeBlueprint>): void => draft.change({ ...type, ...changes });
  const name = editing.textOf(type.name) || t('New content type');
  const listHref = inWebsite(TYPES_PATH);
  const roles = {
    [t('Title')]: type.titleFieldId,
    [t('Summary')]: type.summaryFieldId,
    [t('Picture')]: type.imageFieldId,
  };

  const instance = stored?.instances.find(({ id }) => lists.some((list) => list.id === id));
  const itemsHref = lists.find(({ id }) => id === instance?.id)?.href;
  const pageHref = instance?.url && (website?.url ?? '/') + instance.url.slice(1);
  const pageLink = pageHref && (
    <a href={pageHref} className="lum-button">
      {t('See the page')}
    </a>
  );
  const actions = stored && (
    <>
      {!isJustMade && pageLink}
      <BlueprintMenu
        id={stored.id}
        name={name}
        deletion={t(
          'A type can be deleted once its sections are deleted, and gone from the trash. This cannot be undone.',
        )}
        obstacle={stored.instances.length > 0 && <SectionsInWay instances={stored.instances} />}
        listHref={listHref}
      />
    </>
  );
  const fieldsTab = (
    <>
      <Naming
        type={type}
        set={set}
        note={
          stored
            ? t('Its section follows a new name, and the former address redirects.')
            : t('Creating the type adds a section with this name to the site.')
        }
      >
        {!stored && (
          <NodePicker
            kind="channel"
            label={t('Its section goes below')}
            placeholder={website?.name}
            withinId={website?.rootChannelId}
            onPick={(channel) => setParentId(channel?.id)}
          />
        )}
      </Naming>
      <FieldsTab
        draft={{ ...draft, change: (changed, note) => draft.change(withFirstPicture(type, changed), note) }}
        title={t('Fields')}
        badgesOf={({ id }) => Object.keys(roles).filter((role) => roles[role] === id)}
      />
    </>
  );
  return (
    <BuilderFrame
      builder={builder}
      title={name}
      parent={{ label: t('Content types'), href: listHref }}
      actions={actions}
      isNew={!stored}
      tabs={[
        { id: 'fields', label: t('Fields'), content: fieldsTab },
        { id: 'display', label: t('Display'), content: <DisplayTab type={type} set={set} /> },
      ]}
      links={itemsHref ? [{ label: t('Items'), href: itemsHref }] : []}
    >
      {isJustMade && instance && (
        <Card
          title={t('"{0}" is ready', name)}
          note={t('It has its own section on the site, and its own entry in the side bar.')}
        >
          <div className="studio-buttons">
            <a href={adminHref(instance.id, 'add', {})} className="lum-button lum-primary">
              {t('Add the first item')}
            </a>
            {pageLink}
          </div>
        </Card>
      )}
    </BuilderFrame>
  );
}
