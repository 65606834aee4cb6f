'use client';

import { type ReactNode, useState } from 'react';
import { useOperation } from '@/components/kit/calls';
import { Loaded } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { FORMS_PATH, inboxHref } from '@/lib/base/routing';
import type { FormBlueprint } from '@/lib/definitions/blueprints';
import { BlueprintMenu } from '../blueprint-menu';
import { BuilderFrame } from '../builder-frame';
import { RemovedFields } from '../fields/removed-fields';
import { type Locales, useBuilder } from '../use-builder';
import type { Stored } from '../use-draft';
import { type Offer, useInWebsite, useOffer } from '../use-offer';
import { AfterSendingTab } from './after-sending-tab';
import { CopyDialog } from './copy-dialog';
import { PlacingDialog } from './placing-dialog';
import { QuestionsTab } from './questions-tab';
import { RegistrationTab } from './registration-tab';
import { SettingsTab } from './settings-tab';
import { formTabs, type TabId, tabOf } from './tabs';

interface Props {
  stored: Stored;
  offer: Offer;
  locales: Locales;
}

function OpenForm({ stored, offer, locales }: Props): ReactNode {
  const t = useTranslate();
  const inWebsite = useInWebsite();
  const [dialog, setDialog] = useState<'placing' | 'copying'>();
  const builder = useBuilder({ stored, blank: stored.blueprint as FormBlueprint, locales, tabOf });
  const { draft, editing } = builder;
  const tab = { form: draft.blueprint, onChange: draft.change };
  const name = editing.textOf(draft.blueprint.name) || t('Untitled');
  const listHref = inWebsite(FORMS_PATH);
  const [instance] = stored.instances;

  const contents: Record<TabId, ReactNode> = {
    questions: (
      <>
        <QuestionsTab {...tab} uploadLimits={offer.uploadLimits} />
        <RemovedFields
          draft={draft}
          title={t('Removed questions')}
          note={t('Answers that were sent keep what people said to them.')}
        />
      </>
    ),
    registration: <RegistrationTab {...tab} timeZone={offer.timeZone} serviceInstanceId={instance?.id} />,
    after: <AfterSendingTab {...tab} stored={stored} offer={offer} locales={locales} />,
    settings: <SettingsTab {...tab} usualLimit={offer.answersPerAddress} />,
  };
  const actions = (
    <>
      {instance && (
        <button className="lum-button" onClick={() => setDialog('placing')}>
          {t('Put it on a page')}
        </button>
      )}
      <BlueprintMenu
        id={stored.id}
        name={name}
        deletion={t(
          'A form can be deleted once it has no answers. Pages then no longer show it. This cannot be undone.',
        )}
        listHref={listHref}
        onDuplicate={instance && (() => setDialog('copying'))}
      />
    </>
  );
  return (
    <BuilderFrame
      builder={builder}
      title={name}
      parent={{ label: t('Forms'), href: listHref }}
      actions={actions}
      tabs={formTabs(t).map(({ id, label }) => ({ id, label, content: contents[id] }))}
      links={instance ? [{ label: t('Answers'), href: inWebsite(inboxHref(instance.id)) }] : []}
    >
      {dialog === 'placing' && instance && (
        <PlacingDialog
          serviceInstanceId={instance.id}
          treeId={offer.pageTreeId}
          builder={builder}
          onClose={() => setDialog(undefined)}
        />
      )}
      {dialog === 'copying' && instance && (
        <CopyDialog
          form={stored.blueprint as FormBlueprint}
          channelId={instance.channelId}
          locale={locales[0]}
          onClose={() => setDialog(undefined)}
        />
      )}
    </BuilderFrame>
  );
}

export function FormEditor({ id, locales }: { id: string; locales: Locales }): ReactNode {
  const offered = useOffer();
  const read = useOperation('getBlueprint', { id });
  return (
    <Loaded from={offered}>
      {(offer) => (
        <Loaded from={read}>
          {(stored) => <OpenForm key={stored.id} stored={stored} offer={offer} locales={locales} />}
        </Loaded>
      )}
    </Loaded>
  );
}
