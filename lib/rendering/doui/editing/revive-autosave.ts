import { userIdOf } from '@/lib/base/platform';
import { FORM_PARAMETER, OVERWRITE_PARAMETER, PATTERN_PARAMETER, TAB_PARAMETER } from '@/lib/base/routing';
import { fieldWithRole } from '@/lib/definitions/catalog';
import { asText, type Fields, fieldValue } from '@/lib/definitions/fields';
import { findItems, LATEST, presentSince } from '@/lib/model/content';
import type { FormState } from '../form-state';
import type { InterfaceRequest } from '../request';
import type { AutosaveOffer } from './editing-views';
import { autosaveKey, rowOf, tabOfRow, tabOrigin } from './stored-autosaves';

const MAX_OFFERS = 5;

interface Stored {
  tab: string;
  values: Record<string, string[]>;
  fields: Fields;
  typedAt: Date;
  /** Its tab has been closed. */
  isLeft: boolean;
  isOvertaken: boolean;
}

/** The newest first. The one that the address names is among them, however old it is. */
async function findStored(request: InterfaceRequest, formKey: string): Promise<Stored[]> {
  const { db, actor, parameters } = request;
  const userId = userIdOf(actor) ?? '';
  const where = { userId, key: { startsWith: formKey }, typedAt: { not: null } };
  const all = await db.autosave.findMany({ where, select: { key: true }, orderBy: { typedAt: 'desc' } });
  const keys = all
    .filter((row) => row.key === rowOf(request, tabOfRow(row)).key)
    .filter((row, index) => index <= MAX_OFFERS || tabOfRow(row) === parameters.get(TAB_PARAMETER))
    .map(({ key }) => key);
  if (keys.length === 0) return [];
  const rows = await db.autosave.findMany({ where: { ...where, key: { in: keys } }, orderBy: { typedAt: 'desc' } });
  const { contentId, locale } = rows[0] ?? {};
  const [latest] = contentId ? await findItems(db, { view: LATEST, ids: [contentId], locale }, { fieldIds: [] }) : [];
  return rows.map((row) => {
    const values = row.values as Stored['values'];
    return {
      tab: tabOfRow(row),
      values,
      fields: row.fields as Fields,
      typedAt: row.typedAt ?? row.seenAt,
      isLeft: row.seenAt <= presentSince(),
      isOvertaken: latest?.savedBy === userId && Number(values.lumVersion?.[0]) < latest.version,
    };
  });
}

function choose({ parameters, definition }: InterfaceRequest, stored: Stored[]): Stored | undefined {
  const named = parameters.get(TAB_PARAMETER);
  if (named !== null) {
    return stored.find(
      ({ tab, isOvertaken }) => tab === named && (!isOvertaken || parameters.has(OVERWRITE_PARAMETER)),
    );
  }
  // Whoever has just chosen a pattern means a new page.
  if (parameters.has(PATTERN_PARAMETER)) return undefined;
  // Whoever adds an item while another tab is adding one means a second item.
  return stored.find(({ tab, isLeft, isOvertaken }) => !isOvertaken && (definition.kind === 'edit' || isLeft || !tab));
}

function offerOf({ path, parameters, definition }: InterfaceRequest, stored: Stored): AutosaveOffer {
  const { tab, fields, typedAt, isOvertaken } = stored;
  const query = new URLSearchParams(parameters);
  query.delete(FORM_PARAMETER);
  query.delete(OVERWRITE_PARAMETER);
  query.set(TAB_PARAMETER, tab);
  if (isOvertaken) query.set(OVERWRITE_PARAMETER, '1');
  const [source] = definition.sources;
  const titleField = source && definition.kind === 'add' ? fieldWithRole(source, 'isPrimaryName') : undefined;
  const title = titleField && asText(fieldValue(fields, titleField.id));
  return { tab, title, typedAt: typedAt.toISOString(), href: `${path}?${query.toString()}`, isOvertaken };
}

/** The unsaved changes that a form opens with, and the others that it offers. */
export async function reviveAutosave(
  request: InterfaceRequest,
  formState?: FormState,
): Promise<Pick<InterfaceRequest, 'autosave' | 'autosaveOffers'>> {
  const formKey = autosaveKey(request);
  if (!formKey) return {};
  const stored = await findStored(request, formKey);
  const refused = formState?.values && tabOrigin((name) => formState.values?.[name]?.[0]);
  const revived = refused ? undefined : choose(request, stored);
  const isInForm = ({ tab, typedAt }: Stored): boolean =>
    refused ? tab === refused.tab || `${tab}@${typedAt.getTime()}` === refused.revived : tab === revived?.tab;
  const others = stored.filter((entry) => !isInForm(entry)).slice(0, MAX_OFFERS);
  return {
    autosave: revived && { ...revived, overwrites: revived.isOvertaken },
    autosaveOffers: others.map((entry) => offerOf(request, entry)),
  };
}
