import { useState } from 'react';
import { type Output, useOperation } from '@/components/kit/calls';
import { useLanguage } from '@/components/ui/language';
import { inHolder, putAt, type Spot } from './arrange';
import { type Composition, type Draft, type DraftEditing, useDraft } from './use-draft';

export type Placed = Composition['interfaceInstances'][number];
export type Choices = Output<'describeComposer'>;
type Instance = Choices['instances'][number];

export interface Composing extends DraftEditing {
  id: string;
  choices?: Choices;
  /** The layout's, and any other that has an interface. */
  holders: string[];
  all: Placed[];
  selected?: Placed;
  select: (id: string | undefined) => void;
  search: (q: string) => void;
  isOwn: (placed: Placed) => boolean;
  inHolder: (holder: string) => Placed[];
  describe: (placed: Placed) => { title: string; instance?: Instance; offer?: Instance['interfaces'][number] };
  put: (placed: Placed, spot: Spot) => void;
  update: (placed: Placed) => void;
  remove: (placed: Placed) => void;
}

export function newPlacement(serviceInstanceId: string, interfaceId: string): Placed {
  const digits = [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, '0'));
  const id = digits.join('').toUpperCase();
  return { id, serviceInstanceId, interfaceId, styleId: null, holder: '', position: 0, properties: {} };
}

/** A draft, with what can be placed on it and what is selected. */
export function useComposing(id: string, initialDraft: Draft): Composing {
  const draft = useDraft(id, initialDraft);
  const language = useLanguage();
  const [selectedId, select] = useState<string>();
  const [q, search] = useState('');
  // The version is only a part of the key, so that each saved change reads the choices again.
  const input = { id, q, language, version: draft.saved.version };
  const choices = useOperation('describeComposer', input, { keepPreviousData: true }).data;
  const inherited = choices?.inherited ?? [];
  const ownInterfaces = draft.present.interfaceInstances;
  const all = [...inherited, ...ownInterfaces];
  const setOwnInterfaces = (interfaceInstances: Placed[]): void => draft.change({ interfaceInstances });
  return {
    ...draft,
    id,
    choices,
    all,
    select,
    search,
    holders: [...new Set([...(choices?.holders ?? []), ...all.map(({ holder }) => holder)])],
    selected: all.find((placed) => placed.id === selectedId),
    isOwn: (placed) => ownInterfaces.includes(placed),
    inHolder: (holder) => inHolder<Placed>(inherited, ownInterfaces, holder),
    describe({ serviceInstanceId, interfaceId }) {
      const instance = choices?.instances.find((candidate) => candidate.id === serviceInstanceId);
      const offer = instance?.interfaces.find((candidate) => candidate.id === interfaceId);
      return { instance, offer, title: [instance?.name, offer?.name ?? interfaceId].filter(Boolean).join(': ') };
    },
    put: (placed, spot) => setOwnInterfaces(putAt<Placed>(inherited, ownInterfaces, placed, spot)),
    update: (placed) => setOwnInterfaces(ownInterfaces.map((other) => (other.id === placed.id ? placed : other))),
    remove: (placed) => setOwnInterfaces(ownInterfaces.filter((other) => other !== placed)),
  };
}
