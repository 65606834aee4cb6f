'use client';

import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionMenu } from '@/components/kit/menu';
import { Badge } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import type { FormBlueprint } from '@/lib/definitions/blueprints';
import { type Change, useEditing } from '../editing';
import { FieldList } from '../fields/field-list';
import type { FieldScope } from '../fields/field-scope';
import { ProblemsAt, WordsField } from '../inputs';
import { moveQuestionOut, moveSection } from '../model/form-moves';
import type { Direction } from '../model/lists';
import { mapSections, type Section, sectionsOf, type Step } from '../model/outline';
import { isWithin } from '../model/problems';
import { unlessEmpty } from '../model/words';
import { MoveButtons } from '../move-buttons';
import { ShownIf } from './conditions';

interface Props {
  scope: FieldScope;
  form: FormBlueprint;
  step: Step;
  section: Section;
  onChange: Change<FormBlueprint>;
}

export function SectionEditor({ scope, form, step, section, onChange }: Props): ReactNode {
  const t = useTranslate();
  const { textOf, openPath, setOpenPath } = useEditing();
  const sections = sectionsOf(form);
  const index = sections.indexOf(section);
  const path = `sections.${section.id}`;
  const label = textOf(section.title) || t('Section {0}', index + 1);
  const isOpen = isWithin(openPath, path);
  const canMove = (direction: Direction): boolean => !!sections[index + direction];
  const set: Change<Partial<Section>> = (changes, note) =>
    onChange(
      mapSections(form, (each) => (each === section ? { ...section, ...changes } : each)),
      note,
    );

  function moveQuestion(fieldId: string, direction: Direction, focus: string): void {
    const announcement = t('Moved to section {0}.', index + direction + 1);
    onChange(moveQuestionOut(form, fieldId, direction), { isMove: true, focus, announcement });
  }

  function move(direction: Direction, focus: string): void {
    onChange(moveSection(form, section, direction), { isMove: true, focus, announcement: t('{0} was moved.', label) });
  }

  function remove(): void {
    const steps = form.steps.map((each) => ({ ...each, sections: each.sections.filter((other) => other !== section) }));
    onChange({ ...form, steps }, { undoable: t('"{0}" was removed.', label), focus: 'steps.add' });
  }

  return (
    <div role="group" aria-label={label} className="grid grid-cols-1 gap-2">
      <div className="flex items-center pr-1.75">
        <button
          type="button"
          aria-expanded={isOpen}
          className="builder-head min-h-8 py-0 pl-0"
          onClick={() => setOpenPath(isOpen ? undefined : path)}
        >
          <ChevronRight size={14} aria-hidden className="builder-chevron" />
          <span className={section.title ? 'font-semibold wrap-anywhere' : 'text-muted'}>
            {textOf(section.title) || t('Heading and introduction')}
          </span>
          {!!section.shownIf?.length && <Badge>{t('Conditional')}</Badge>}
        </button>
        {sections.length > 1 && <MoveButtons label={label} path={path} canMove={canMove} onMove={move} />}
        <ActionMenu
          label={t('Actions for {0}', label)}
          actions={[step.sections.length > 1 && { label: t('Remove with its questions'), isDanger: true, run: remove }]}
        />
      </div>
      {isOpen && (
        <div className="mb-2 grid grid-cols-1 gap-4">
          <WordsField
            label={t('Heading')}
            name={`${path}.title`}
            placeholder={t('Optional')}
            value={section.title}
            onChange={(title) => set({ title: unlessEmpty(title) })}
          />
          <WordsField
            label={t('Introduction')}
            name={`${path}.text`}
            placeholder={t('Optional')}
            rows={2}
            value={section.text}
            onChange={(text) => set({ text: unlessEmpty(text) })}
          />
          <ShownIf
            path={`${path}.shownIf`}
            fields={sections.slice(0, index).flatMap(({ fields }) => fields)}
            conditions={section.shownIf}
            onChange={(shownIf, note) => set({ shownIf }, note)}
          />
          <ProblemsAt name={path} />
        </div>
      )}
      <FieldList
        scope={scope}
        path="fields"
        name={`${path}.fields`}
        fields={section.fields}
        exit={{ isOpen: canMove, take: moveQuestion }}
        onChange={(fields, note) => set({ fields }, note)}
      />
    </div>
  );
}
