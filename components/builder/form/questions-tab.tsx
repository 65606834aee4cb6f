'use client';

import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionMenu } from '@/components/kit/menu';
import { useTranslate } from '@/components/ui/language';
import { allFieldsOf, type BlueprintField, fieldsOf, MAX_FIELDS, MAX_STEPS } from '@/lib/definitions/blueprints';
import { type Change, useEditing } from '../editing';
import type { FieldScope } from '../fields/field-scope';
import { questionKinds } from '../fields/kind-words';
import { ProblemsAt, WordsField } from '../inputs';
import { newSection, newStep } from '../model/form-moves';
import { type Direction, moved } from '../model/lists';
import { type Step } from '../model/outline';
import { unlessEmpty } from '../model/words';
import { MoveButtons } from '../move-buttons';
import { ShownIf } from './conditions';
import { SectionEditor } from './section-editor';
import type { TabProps } from './tabs';

export function QuestionsTab({ form, onChange, uploadLimits }: TabProps & Pick<FieldScope, 'uploadLimits'>): ReactNode {
  const t = useTranslate();
  const { textOf } = useEditing();
  const { steps } = form;
  const questions = fieldsOf(form);
  // A question with several choices takes the room of two.
  const room = MAX_FIELDS - allFieldsOf(form).length;
  const changeSteps: Change<Step[]> = (changed, note) => onChange({ ...form, steps: changed }, note);
  const before = (field: BlueprintField): BlueprintField[] => questions.slice(0, questions.indexOf(field));
  const scope: FieldScope = {
    groups: questionKinds(t),
    words: {
      add: t('Add a question'),
      label: t('Question'),
      full: t('A form can have {0} questions. One with several choices counts twice.', MAX_FIELDS),
    },
    room,
    uploadLimits,
    badgesOf: ({ shownIf }) => (shownIf?.length ? [t('Conditional')] : []),
    renderMore: (field, path, change) => (
      <ShownIf
        path={`${path}.shownIf`}
        fields={before(field)}
        conditions={field.shownIf}
        onChange={(shownIf, note) => change({ ...field, shownIf }, note)}
      />
    ),
  };

  function addStep(): void {
    const step = newStep();
    changeSteps([...steps, step], { focus: `steps.${step.id}.title` });
  }

  function addSection(step: Step, index: number): void {
    const section = newSection();
    changeSteps(steps.with(index, { ...step, sections: [...step.sections, section] }), {
      reveal: `sections.${section.id}.title`,
    });
  }

  function renderHead(step: Step, index: number): ReactNode {
    const path = `steps.${step.id}`;
    const place = t('Step {0}', index + 1);
    const label = textOf(step.title) || place;
    const previous = steps[index - 1];

    function move(direction: Direction, focus: string): void {
      const announcement = t('{0} is now number {1} of {2}.', label, index + direction + 1, steps.length);
      changeSteps(moved(steps, index, direction), { isMove: true, focus, announcement });
    }
    function join(earlier: Step): void {
      const joined = { ...earlier, sections: [...earlier.sections, ...step.sections] };
      changeSteps(steps.toSpliced(index - 1, 2, joined), { undoable: t('The steps were joined.'), focus: 'steps.add' });
    }
    const remove = (): void =>
      changeSteps(steps.toSpliced(index, 1), { undoable: t('"{0}" was removed.', label), focus: 'steps.add' });
    return (
      <div className="flex items-end gap-1">
        <div className="mr-auto min-w-0 flex-1">
          <WordsField
            label={place}
            name={`${path}.title`}
            placeholder={t('Its title, such as About you')}
            value={step.title}
            onChange={(title) => changeSteps(steps.with(index, { ...step, title: unlessEmpty(title) }))}
          />
        </div>
        <div className="flex pb-1">
          <MoveButtons label={label} path={path} canMove={(direction) => !!steps[index + direction]} onMove={move} />
          <ActionMenu
            label={t('Actions for {0}', label)}
            actions={[
              previous && { label: t('Join with the step before'), run: () => join(previous) },
              { label: t('Remove with its questions'), isDanger: true, run: remove },
            ]}
          />
        </div>
      </div>
    );
  }

  return (
    <>
      {questions.length === 0 && (
        <p className="studio-empty">{t('This form asks nothing yet. Add its first question below.')}</p>
      )}
      {steps.map((step, index) => (
        <section key={step.id} aria-label={t('Step {0}', index + 1)} className="studio-card max-sm:p-3">
          {steps.length > 1 && renderHead(step, index)}
          <ProblemsAt name={`steps.${step.id}`} />
          {step.sections.map((section) => (
            <SectionEditor
              key={section.id}
              scope={scope}
              form={form}
              step={step}
              section={section}
              onChange={onChange}
            />
          ))}
          <button
            type="button"
            className="builder-add text-muted"
            onClick={({ detail }) => detail <= 1 && addSection(step, index)}
          >
            <Plus size={16} aria-hidden />
            {t('Add a section')}
          </button>
        </section>
      ))}
      <ProblemsAt name="steps" />
      <div className="studio-buttons gap-x-4">
        <button
          type="button"
          data-name="steps.add"
          className="lum-button gap-1.5"
          disabled={steps.length >= MAX_STEPS}
          onClick={({ detail }) => detail <= 1 && addStep()}
        >
          <Plus size={16} aria-hidden />
          {t('Add a step')}
        </button>
        <p className="lum-hint">
          {t(
            '{0} of {1} questions, {2} of {3} steps',
            questions.length,
            questions.length + room,
            steps.length,
            MAX_STEPS,
          )}
        </p>
      </div>
    </>
  );
}
