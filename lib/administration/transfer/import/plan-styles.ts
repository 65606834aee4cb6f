import { problemOf } from '@/lib/administration/studio/design';
import { decodeSource } from '@/lib/base/files';
import { englishOnly, message } from '@/lib/base/language';
import {
  type Catalog,
  type Design,
  findThemeStyle,
  isRegistration,
  isThemeStyle,
  registration,
  type StyleDefinition,
  withDesigns,
} from '@/lib/definitions/catalog';
import { isView } from '@/lib/definitions/views';
import type { Style } from '../bundle/bundle';
import { fieldDiff } from './field-diff';
import type { ImportOptions } from './options';
import type { Plan } from './plan';

/** Without a text, the folder's own file is back, or the style is gone. */
export type DesignWrite = Omit<Design, 'text'> & { text: string | null };

export interface StylePlan {
  writes: DesignWrite[];
  /** As it will be. */
  catalog: Catalog;
  /** For LumisXP's ids of styles that a service here declares under its own. */
  ids: Map<string, string>;
}

interface StyleContext {
  catalog: Catalog;
  designs: Design[];
  choice: ImportOptions['styles'];
  plan: Plan;
}

const UNREGISTERED = { styleId: null, name: null, interfaceId: null };

type StyleWithText = Style & { text: string };

const DIFFERENCE_CODES = { abort: 'import_style_differs', keep: 'import_style_kept' } as const;

function textAt(catalog: Catalog, folderId: string, path: string): string | undefined {
  const bytes = (catalog.services.get(folderId) ?? catalog.themes.get(folderId))?.files.get(path);
  return bytes ? decodeSource(bytes) : catalog.themes.get(folderId)?.layouts.get(path);
}

/** Compares one style with the portal's, adds it to the plan, and returns the writes that it needs. */
function writesFor({ catalog, designs, choice, plan }: StyleContext, style: StyleWithText): DesignWrite[] {
  const { folderId, path, record, text } = style;
  const subject = { kind: 'style', name: `${folderId}/${path}` };
  const service = catalog.services.get(folderId);
  const offered = service?.interfaces.find(({ id }) => id === record?.interfaceId)?.styles ?? [];
  const existing = offered.find(({ id }) => id === record?.id);
  const currentText = textAt(catalog, folderId, existing?.path ?? path);
  const hasFile = currentText !== undefined;

  // A style here with the same name or file, but another id.
  const namesake = !existing && offered.find((other) => other.name === record?.name || other.path === path);
  if (namesake && (choice !== 'keep' || hasFile)) {
    plan.conflict(subject, message('import_style_other_id', { name: namesake.name }));
    return [];
  }

  const before = { text: currentText, ...(existing && { name: existing.name, path: existing.path }) };
  const after = {
    text: hasFile ? text.replace(/\r\n?/g, '\n') : undefined,
    ...(existing && { name: record?.name, path }),
  };
  const fields = fieldDiff(before, after);
  if (fields.length > 0) {
    const detail = choice === 'update' ? undefined : message(DIFFERENCE_CODES[choice]);
    plan.add({ ...subject, action: detail ? 'conflict' : 'change', detail, fields, isError: choice === 'abort' });
    if (choice === 'abort') return [];
    if (choice === 'keep' && (existing || !record)) return [];
  } else if (existing || (!record && hasFile)) {
    plan.count('unchanged', 'style');
    return [];
  }
  if (!existing && (record || !hasFile)) plan.add({ ...subject, action: 'add' });

  const stored = designs.find((design) => design.folderId === folderId && design.styleId === existing?.id);
  // A service's own declaration cannot change, so only its file does.
  if (existing && !stored) return [{ folderId, path: existing.path ?? path, text, ...UNREGISTERED }];
  const registration = record
    ? { styleId: record.id, name: record.name, interfaceId: record.interfaceId }
    : UNREGISTERED;
  const write = { folderId, path, text: choice === 'keep' ? (currentText ?? text) : text, ...registration };
  const hasMoved = stored && stored.path !== path;
  return hasMoved ? [{ ...stored, text: null }, write] : [write];
}

/** Offers a file of a theme as a style, or compares the record with the one that does so here. */
function registrationsFor({ choice, plan }: StyleContext, design: Design, existing?: StyleDefinition): DesignWrite[] {
  const subject = { kind: 'style', name: `${design.folderId}/${design.text}` };
  if (!existing) {
    plan.add({ ...subject, action: 'add' });
    return [design];
  }
  const fields = fieldDiff({ name: existing.name, path: existing.path }, { name: design.name, path: design.text });
  if (fields.length === 0) {
    plan.count('unchanged', 'style');
    return [];
  }
  const detail = choice === 'update' ? undefined : message(DIFFERENCE_CODES[choice]);
  plan.add({ ...subject, action: detail ? 'conflict' : 'change', detail, fields, isError: choice === 'abort' });
  return detail ? [] : [design];
}

/** A theme's style that cannot run costs only its own box, so the import goes on. */
async function noteThemeProblem(plan: Plan, catalog: Catalog, filePath: string): Promise<void> {
  const file = findThemeStyle(catalog.themes.values(), filePath);
  const problem = file && (await problemOf(catalog, { folderId: file.folder.id, path: file.path }));
  if (!problem) return;
  plan.note(englishOnly('invalid_style', `${file.folder.id}/${problem.path}:${problem.line}: ${problem.message}`));
}

/** LumisXP's paths begin at the portal's root, so a service's file is found by the end of one. */
function findByPathEnd(paths: Iterable<string>, lumisPath: string): string | undefined {
  const whole = `/${lumisPath}`.toLowerCase();
  return [...paths].find((path) => whole.endsWith(`/${path.toLowerCase()}`));
}

/** A script passes only as a registered style. Any other script of a service runs with the server's rights, as a React view does. */
function isDesignFile({ path, record }: Style, isOfService: boolean): boolean {
  if (isView(path)) return false;
  if (!isOfService) return /\.html?$/i.test(path) || isThemeStyle(path);
  return record ? /\.(xslt?|js)$/i.test(path) : /\.xslt?$/i.test(path);
}

export async function planStyles(context: StyleContext, styles: Style[]): Promise<StylePlan> {
  const { catalog, plan } = context;
  const writes: DesignWrite[] = [];
  const ids = new Map<string, string>();
  for (const style of styles) {
    const { folderId, record } = style;
    const service = catalog.services.get(folderId);
    const offered = service?.interfaces.find(({ id }) => id === record?.interfaceId)?.styles;
    const hasOwner = record ? offered !== undefined : service !== undefined || catalog.themes.has(folderId);
    // The element that uses it reports the missing service, interface or style.
    if (!hasOwner) continue;
    let { path, text } = style;
    const existing = offered?.find(({ id }) => id === record?.id);
    const isOfTheme = text === undefined && findThemeStyle(catalog.themes.values(), path);
    if (record && isOfTheme && (!existing || existing.isRegistered)) {
      writes.push(...registrationsFor(context, registration(folderId, record, path), existing));
      continue;
    }
    if (text === undefined) {
      path = findByPathEnd(service?.files.keys() ?? [], style.path) ?? '';
      const declared = offered?.find((each) => each.path === path);
      const bytes = service?.files.get(path);
      if (declared && record) ids.set(record.id, declared.id);
      if (declared || !bytes || existing) continue;
      text = decodeSource(bytes);
    }
    const resolved = { ...style, path, text };
    const replacesView = isView(existing?.path ?? '');
    if (isDesignFile(resolved, service !== undefined) && !replacesView) writes.push(...writesFor(context, resolved));
    else plan.conflict({ kind: 'style', name: `${folderId}/${path}` }, message('import_not_a_style'));
  }
  const written = writes.filter((each): each is Design => each.text !== null);
  const nextCatalog = withDesigns(catalog, written);
  for (const design of written) {
    if (isRegistration(design)) {
      await noteThemeProblem(plan, nextCatalog, design.text);
      continue;
    }
    const problem = await problemOf(nextCatalog, design);
    if (problem) {
      plan.conflict(
        { kind: 'style', name: `${design.folderId}/${problem.path}` },
        message('in_line', { line: problem.line, problem: problem.message }),
      );
    }
  }
  return { writes, catalog: nextCatalog, ids };
}
