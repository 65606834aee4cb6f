'use client';

import { ChevronRight, GripVertical } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, use } from 'react';
import { FieldErrors } from '@/components/kit/form';
import { ActionMenu } from '@/components/kit/menu';
import { Badge } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { type BlueprintField, traitsOf } from '@/lib/definitions/blueprints';
import { type Change, useEditing } from '../editing';
import { ProblemsAt } from '../inputs';
import { copyOf } from '../model/keys';
import { type KindId, kindIdOf, kindOf, newField } from '../model/kinds';
import { type Direction, moved } from '../model/lists';
import { withMembers } from '../model/outline';
import { isWithin } from '../model/problems';
import { directionOf, MoveButtons } from '../move-buttons';
import type { FieldScope } from './field-scope';
import { FieldSettings } from './field-settings';
import { kindWords } from './kind-words';
import { Palette } from './palette';
import { useDragging } from './use-dragging';

/** Of lists and groups inside each other. */
const MAX_DEPTH = 4;

interface Props {
  scope: FieldScope;
  /** What its fields' names begin with. */
  path: string;
  /** Tells it from the other lists with that path. */
  name?: string;
  depth?: number;
  fields: BlueprintField[];
  onChange: Change<BlueprintField[]>;
  /** It is what a list repeats, so it has exactly one field. */
  isEntry?: boolean;
  /** Where a field can be moved on beyond its ends. */
  exit?: {
    isOpen: (direction: Direction) => boolean;
    take: (fieldId: string, direction: Direction, focus: string) => void;
  };
}

function scopeInside(scope: FieldScope, depth: number): FieldScope {
  function isOffered(kindId: KindId): boolean {
    const { memberCount, standsAlone } = traitsOf(newField(kindId));
    return !standsAlone && (depth < MAX_DEPTH || !memberCount);
  }
  const groups = scope.groups.map((group) => ({ ...group, kindIds: group.kindIds.filter(isOffered) }));
  return { ...scope, groups: groups.filter(({ kindIds }) => kindIds.length > 0), badgesOf: () => [] };
}

/** The one editor of fields: of a content type, of a form's section, and inside a list or a group. */
export function FieldList({ scope, path, name = path, depth = 0, fields, onChange, isEntry, exit }: Props): ReactNode {
  const t = useTranslate();
  const { locale, textOf, labelOf, openPath, setOpenPath } = useEditing();
  const problemNames = Object.keys(use(FieldErrors));
  const words = kindWords(t);

  const dragging = useDragging(reorder);

  function reorder(from: number, to: number, focus?: string): void {
    const field = fields[from];
    const announcement = field && t('{0} is now number {1} of {2}.', labelOf(field), to + 1, fields.length);
    onChange(moved(fields, from, to - from), { isMove: true, focus, announcement });
  }

  function insert(index: number, field: BlueprintField): void {
    onChange(fields.toSpliced(index, 0, field), { reveal: `${path}.${field.id}.label` });
  }

  function renderField(field: BlueprintField, index: number): ReactNode {
    const own = `${path}.${field.id}`;
    const label = isEntry ? textOf(field.label) || t('Entry') : labelOf(field);
    // What a list repeats is its main setting, so it opens with the list.
    const isOpen = isWithin(openPath, own) || (!!isEntry && openPath !== path);
    const { name: kindName, icon: Icon } = words[kindIdOf(field)];
    const { holds } = kindOf(field);
    const targetName = field.foreignServiceId
      ? scope.targets?.find(({ id }) => id === field.foreignServiceId)?.name
      : t('This same type');
    const isUntranslated = !field.label[locale] && textOf(field.label) !== '';
    const change: Change<BlueprintField> = (changed, note) => onChange(fields.with(index, changed), note);
    const canMove = (direction: Direction): boolean => !!fields[index + direction] || !!exit?.isOpen(direction);

    function move(direction: Direction, focus: string): void {
      if (fields[index + direction]) reorder(index, index + direction, focus);
      else exit?.take(field.id, direction, focus);
    }

    function onKeyDown(event: KeyboardEvent): void {
      const direction = directionOf(event);
      if (direction && canMove(direction)) move(direction, `${own}.head`);
    }

    function remove(): void {
      const neighbour = fields[index + 1] ?? fields[index - 1];
      const focus = neighbour ? `${path}.${neighbour.id}.head` : `${name}.add`;
      onChange(fields.toSpliced(index, 1), { undoable: t('"{0}" was removed.', label), focus });
    }

    const hasRoom = withMembers([field]).length <= scope.room;
    return (
      <li key={field.id} className="builder-field" data-open={isOpen || undefined} {...dragging.rowOf(index)}>
        <div className="flex items-center pr-1.5">
          {!isEntry && (
            <span aria-hidden className="builder-grip" {...dragging.handleOf(index)}>
              <GripVertical size={14} />
            </span>
          )}
          <button
            type="button"
            data-name={`${own}.head`}
            aria-expanded={isOpen}
            aria-keyshortcuts="Alt+ArrowUp Alt+ArrowDown"
            className="builder-head"
            onClick={() => setOpenPath(isOpen ? path : own)}
            onKeyDown={onKeyDown}
          >
            <ChevronRight size={14} aria-hidden className="builder-chevron" />
            <Icon size={16} aria-hidden className="max-sm:hidden" />
            <span className="flex min-w-0 flex-wrap items-center gap-x-2 gap-y-0.5">
              <span className={`line-clamp-2 font-medium wrap-anywhere ${field.required ? 'lum-required' : ''}`}>
                {label}
              </span>{' '}
              <span className="text-xs text-muted">
                {kindName}
                {holds === 'reference' && targetName && `: ${targetName}`}
              </span>
              {field.required && <span className="sr-only">, {t('Required')}</span>}
              {scope
                .badgesOf(field)
                .filter((badge) => badge !== label && badge !== kindName)
                .map((badge) => (
                  <Badge key={badge}>{badge}</Badge>
                ))}
              {isUntranslated && <Badge>{t('Not translated')}</Badge>}
              {problemNames.some((each) => isWithin(each, own)) && <Badge tone="bad">{t('Needs mending')}</Badge>}
            </span>
          </button>
          {!isEntry && (
            <>
              <MoveButtons label={label} path={own} canMove={canMove} onMove={move} />
              <ActionMenu
                label={t('Actions for {0}', label)}
                actions={[
                  hasRoom && { label: t('Duplicate'), run: () => insert(index + 1, copyOf(field)) },
                  { label: t('Remove'), isDanger: true, run: remove },
                ]}
              />
            </>
          )}
        </div>
        {isOpen && (
          <div className="builder-settings">
            <FieldSettings scope={scope} path={own} field={field} isMember={depth > 0} onChange={change}>
              {(holds === 'entry' || holds === 'members') && (
                <fieldset className="min-w-0">
                  <legend className="mb-1.5 text-sm font-medium">
                    {holds === 'entry' ? t('Each entry is') : t('Fields in this group')}
                  </legend>
                  <FieldList
                    scope={scopeInside(scope, depth + 1)}
                    path={`${own}.members`}
                    depth={depth + 1}
                    fields={field.members ?? []}
                    isEntry={holds === 'entry'}
                    onChange={(members, note) => change({ ...field, members }, note)}
                  />
                </fieldset>
              )}
            </FieldSettings>
          </div>
        )}
      </li>
    );
  }

  const adder =
    scope.room > 0 ? (
      <Palette
        label={scope.words.add}
        name={`${name}.add`}
        groups={scope.groups}
        onAdd={(kindId) => insert(fields.length, newField(kindId))}
      />
    ) : (
      <p className="lum-hint">{scope.words.full}</p>
    );
  return (
    <div className="@container grid grid-cols-1 gap-2">
      {fields.length > 0 && <ol className="grid grid-cols-1 gap-2">{fields.map(renderField)}</ol>}
      <ProblemsAt name={name} />
      {!isEntry && adder}
    </div>
  );
}
