import { withDesigns, type Catalog, type Design } from '@/lib/definitions/catalog';
import { problemOf } from '@/lib/administration/studio/design';
import { decodeSource } from '@/lib/base/files';
import { message } from '@/lib/base/language';
import type { Style } from '../bundle/bundle';
import type { ImportOptions } from './options';
import { fieldDiff, type Plan } from './plan';

/** Without a text, the folder's own file is back, or the style is gone. */
export type DesignWrite = Omit<Design, 'text'> & { text: string | null };

export interface StylePlan {
  writes: DesignWrite[];
  /** As it will be. */
  catalog: Catalog;
  /** For LumisXP's ids of styles that a service here declares under its own. */
  ids: Map<string, string>;
}

interface Choosing {
  catalog: Catalog;
  designs: Design[];
  choice: ImportOptions['styles'];
  plan: Plan;
}

const UNREGISTERED = { styleId: null, name: null, interfaceId: null };

function writesFor(
  { catalog, designs, choice, plan }: Choosing,
  { folderId, path, record, text }: Required<Pick<Style, 'text'>> & Style,
): DesignWrite[] {
  const service = catalog.services.get(folderId);
  const about = { kind: 'style', name: `${folderId}/${path}` };
  const textAt = (at = path): string | undefined => {
    const bytes = service?.files.get(at);
    return bytes ? decodeSource(bytes) : catalog.themes.get(folderId)?.layouts.get(at);
  };
  const offered = service?.interfaces.find(({ id }) => id === record?.interfaceId)?.styles ?? [];
  const same = offered.find(({ id }) => id === record?.id);
  const twin = !same && offered.find((each) => each.name === record?.name || each.path === path);
  const registered = record && { styleId: record.id, name: record.name, interfaceId: record.interfaceId };
  const ownText = textAt(same?.path);
  if (twin && (choice !== 'keep' || ownText !== undefined)) {
    plan.conflict(about, message('import_style_other_id', { name: twin.name }));
    return [];
  }

  const before = { text: ownText, ...(same && { name: same.name, path: same.path }) };
  const fields = fieldDiff(before, {
    text: ownText === undefined ? undefined : text.replace(/\r\n?/g, '\n'),
    ...(same && { name: record?.name, path }),
  });
  if (fields.length > 0) {
    const detail = {
      abort: message('import_style_differs'),
      keep: message('import_style_kept'),
      update: undefined,
    }[choice];
    plan.add({ ...about, action: detail ? 'conflict' : 'change', detail, fields, isError: choice === 'abort' });
    if (choice === 'abort' || (choice === 'keep' && (same || !record))) return [];
  } else if (same || (!record && ownText !== undefined)) {
    plan.count('unchanged', 'style');
    return [];
  }
  if (!same && (record ?? ownText === undefined)) plan.add({ ...about, action: 'add' });

  const made = designs.find((each) => each.folderId === folderId && each.styleId === same?.id);
  // A service's own declaration cannot change, so only its file does.
  if (same && !made) return [{ folderId, path: same.path ?? path, text, ...UNREGISTERED }];
  const moved = made && made.path !== path ? [{ ...made, text: null }] : [];
  return [
    ...moved,
    { folderId, path, text: choice === 'keep' ? (ownText ?? text) : text, ...(registered ?? UNREGISTERED) },
  ];
}

export async function planStyles(choosing: Choosing, styles: Style[]): Promise<StylePlan> {
  const { catalog, plan } = choosing;
  const writes: DesignWrite[] = [];
  const ids = new Map<string, string>();
  for (const style of styles) {
    const { folderId, record } = style;
    const service = catalog.services.get(folderId);
    const offered = service?.interfaces.find(({ id }) => id === record?.interfaceId)?.styles;
    // What names it reports a missing service, interface or style.
    if (record ? !offered : !service && !catalog.themes.has(folderId)) continue;
    let { path, text } = style;
    if (text === undefined) {
      // LumisXP's paths begin at the portal's root.
      path =
        [...(service?.files.keys() ?? [])].find((each) =>
          `/${style.path}`.toLowerCase().endsWith(`/${each.toLowerCase()}`),
        ) ?? '';
      const declared = offered?.find((each) => each.path === path);
      const bytes = service?.files.get(path);
      if (declared && record) ids.set(record.id, declared.id);
      if (declared || !bytes || offered?.some(({ id }) => id === record?.id)) continue;
      text = decodeSource(bytes);
    }
    const styleName = record ? /\.(xslt?|js)$/i : /\.xslt?$/i;
    if ((service ? styleName : /\.html?$/i).test(path)) writes.push(...writesFor(choosing, { ...style, path, text }));
    else plan.conflict({ kind: 'style', name: `${folderId}/${path}` }, message('import_not_a_style'));
  }
  const written = writes.filter((each): each is Design => each.text !== null);
  const next = withDesigns(catalog, written);
  for (const design of written) {
    const problem = await problemOf(next, design);
    if (problem)
      plan.conflict(
        { kind: 'style', name: `${design.folderId}/${problem.path}` },
        message('in_line', { line: problem.line, problem: problem.message }),
      );
  }
  return { writes, catalog: next, ids };
}
