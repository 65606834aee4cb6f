import type { Db } from '@/lib/base/platform';
import { asText, fieldValue, htmlToText } from '@/lib/definitions/fields';
import { can, type Viewer } from '@/lib/model/access';
import { findInLocales, firstOfEach, visible } from '@/lib/model/content';
import { localesOf, type ServiceInstance } from '@/lib/model/structure';

const TEMPLATE_SERVICE = 'lumis.service.htmltemplate';

/** The property of a service instance that holds LumisXP's dependency of this type. */
const TEMPLATE_REPOSITORY = 'htmltemplate_repository';

const MAX_TEMPLATES = 100;
const SUMMARY_LENGTH = 120;

export interface TextTemplate {
  id: string;
  title: string;
  summary: string;
  html: string;
}

type Editing = Viewer & { db: Db; instance: ServiceInstance; locale: string };

/** The one that the instance names, else the nearest above it, else any in its website. */
function repositoryOf(editing: Editing): ServiceInstance | undefined {
  const { structure, instance } = editing;
  const namedId = instance.properties[TEMPLATE_REPOSITORY]?.[0]?.toUpperCase();
  const candidates = [
    ...structure.rows.serviceInstances.filter(({ id, serviceId }) => id === namedId && serviceId === TEMPLATE_SERVICE),
    ...structure.instancesAbove(instance.channelId, TEMPLATE_SERVICE),
    ...structure.instancesBeside(instance.id, TEMPLATE_SERVICE),
  ];
  return candidates.find(({ id }) => can(editing, 'VIEW', id));
}

/** What someone can insert into the rich texts of an instance: in the text's language, or else in the default one. */
export async function findTextTemplates(editing: Editing): Promise<TextTemplate[]> {
  const { db, structure, locale } = editing;
  const repository = repositoryOf(editing);
  if (!repository) return [];
  const [defaultLocale] = localesOf(structure.websiteOf(repository.channelId));
  const query = { view: visible(editing), serviceInstanceId: repository.id };
  const items = firstOfEach(await findInLocales(db, query, [locale, defaultLocale]));
  const templates = items.slice(0, MAX_TEMPLATES).map(({ id, fields }) => {
    const html = asText(fieldValue(fields, 'content'));
    const summary = htmlToText(html).slice(0, SUMMARY_LENGTH).toWellFormed();
    return { id, title: asText(fieldValue(fields, 'title')), summary, html };
  });
  return templates.sort((a, b) => a.title.localeCompare(b.title));
}
