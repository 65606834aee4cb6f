// What a page or a channel is built on, if the template that its export names is not here.
import { formatMessage, message } from '@/lib/base/language';
import { type Elements, lineageOf, type Of, ofKind } from '../bundle/elements';
import type { Plan } from './plan';

export interface TemplateChoices {
  plan: Plan;
  /** All elements, before and after. */
  current: Elements;
  after: Elements;
  templateNames?: Map<string, string>;
  /** The template that the person chose for all that are missing. */
  standInId?: string;
}

type User = Of<'page'> | Of<'channel'>;

const templateIdOf = (user: User): string | null => (user.kind === 'page' ? user.templateId : user.defaultTemplateId);

function templateWithId(elements: Elements, id: string | null | undefined): Of<'page'> | undefined {
  const element = elements.get(id ?? '');
  return element?.kind === 'page' && element.isTemplate ? element : undefined;
}

/** Of the templates in the channels above: one of the same name, or else the one that new pages get there. */
function suggestionFor({ current, after }: TemplateChoices, user: User, name?: string): Of<'page'> | undefined {
  const aboveIds = lineageOf(after, user.id);
  const nearby = ofKind(current.values(), 'page').filter(
    (page) => page.isTemplate && aboveIds.includes(page.channelId),
  );
  const channels = ofKind(
    aboveIds.flatMap((id) => current.get(id) ?? []),
    'channel',
  );
  const defaultId = channels.find(({ defaultTemplateId }) => defaultTemplateId)?.defaultTemplateId;
  return nearby.find((template) => template.name === name) ?? templateWithId(current, defaultId) ?? nearby[0];
}

/** Reports a template that is missing. A choice that was made here for it stays, however often it is imported again. */
export function chooseTemplate(choices: TemplateChoices, user: User): string | null {
  const { plan, current, after } = choices;
  const wantedId = templateIdOf(user);
  if (!wantedId || templateWithId(after, wantedId)) return wantedId;
  const knownName = choices.templateNames?.get(wantedId) ?? after.get(wantedId)?.name;
  const name = knownName ?? formatMessage(message('import_template_unnamed', { name: user.name }));

  const existing = current.get(user.id);
  const isHere = existing?.kind === 'page' || existing?.kind === 'channel';
  const kept = isHere ? templateWithId(after, templateIdOf(existing)) : undefined;
  const chosen = kept ?? templateWithId(after, choices.standInId);
  if (chosen) {
    const template = chosen.name;
    const detail = kept
      ? message('import_template_kept', { template })
      : message('import_template_replaced', { template });
    plan.missing('template', name, user.name, false, detail);
    return chosen.id;
  }
  const suggestion = suggestionFor(choices, user, knownName);
  const offer = suggestion && message('import_template_offered', { name: user.name, template: suggestion.name });
  plan.missing('template', name, user.name, undefined, offer);
  return null;
}
