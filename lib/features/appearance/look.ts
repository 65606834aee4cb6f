// An appearance as a page needs it.
import { createHash } from 'node:crypto';
import type { Context, StoredFile } from '@/lib/base/platform';
import { APPEARANCE_FILES_PATH } from '@/lib/base/routing';
import { appearanceProps, type ThemeDefinition } from '@/lib/definitions/catalog';
import type { FileValue, LayoutProps } from '@/lib/definitions/views';
import { findFiles, findReadableFiles, type FoundFile, infoOf } from '@/lib/model/media';
import { Structure } from '@/lib/model/structure';
import { parseChanges } from './check-values';
import { ICON_SETTINGS } from './icons';
import { withNames } from './names';
import { findPublished, openAppearance, type Site } from './open-appearance';
import { cssProblem } from './own-css';
import { changedIds, fileSettingsOf, type Stored, storedIn, type Values, withDefaults } from './values';

const VERSION_LENGTH = 12;

export interface LookFile {
  url: string;
  stored: StoredFile;
}

export interface Look {
  websiteId: string;
  /** Those that differ from their defaults, for any theme. Read them through `withDefaults`. */
  values: Values;
  /** By the ids of their settings. */
  files: Map<string, LookFile>;
  /** It is not published, so its files have no public URLs. */
  isTrial?: boolean;
}

/** Changes with the content, so that a browser may keep a file for good. */
export function versionOf(content: string | null): string {
  return createHash('sha256')
    .update(content ?? '')
    .digest('hex')
    .slice(0, VERSION_LENGTH);
}

export function publicUrl(websiteId: string, name: string, content?: string | null): string {
  const path = `${APPEARANCE_FILES_PATH}/${websiteId}/${encodeURIComponent(name)}`;
  return content ? `${path}?v=${versionOf(content)}` : path;
}

const fileIdsIn = ({ values, fileSettings }: Stored): string[] => fileSettings.flatMap((id) => values[id] || []);

function filesOf(
  { values, fileSettings }: Stored,
  found: Map<string, FoundFile>,
  urlOf: (setting: string, file: FoundFile) => string,
): Look['files'] {
  const files: Look['files'] = new Map();
  for (const setting of fileSettings) {
    const file = found.get(values[setting] ?? '');
    if (file) files.set(setting, { url: urlOf(setting, file), stored: file.stored });
  }
  return files;
}

/** Costs no query while the website has never saved an appearance. */
export async function publishedLook(site: Site): Promise<Look> {
  const websiteId = site.website.id;
  const stored = storedIn(await findPublished(site));
  const found = await findFiles(site.db, fileIdsIn(stored));
  const files = filesOf(stored, found, (setting, file) => publicUrl(websiteId, setting, file.stored.sha256));
  return { websiteId, values: stored.values, files };
}

/** The draft with changes that are not saved, and the structure with the name that it would give the website. */
export async function trialLook(
  context: Context,
  websiteId: string,
  changes: Values,
): Promise<{ look: Look; structure: Structure }> {
  const appearance = await openAppearance(context.db, websiteId);
  const { website, root, theme, structure } = appearance;
  const { values } = parseChanges(appearance, changes);
  const stored = { values, fileSettings: fileSettingsOf(theme) };
  const found = await findReadableFiles(context, fileIdsIn(stored));
  const files = filesOf(stored, found, (_setting, file) => infoOf(file).src ?? infoOf(file).url);
  const channels = structure.rows.channels.map((channel) =>
    channel === root ? withNames(website, root, values) : channel,
  );
  return {
    look: { websiteId, values, files, isTrial: true },
    structure: new Structure({ ...structure.rows, channels }),
  };
}

export function iconOf({ files }: Look): LookFile | undefined {
  return ICON_SETTINGS.map((setting) => files.get(setting)).find(Boolean);
}

/** Checked again, since an import or a program may have written the item. */
export function ownCssOf({ values }: Look): string {
  const { css = '' } = withDefaults(values);
  return cssProblem(css) ? '' : css;
}

/** The ground that the website has a logo for. */
function logoGroundOf(look?: Look): 'light' | 'dark' | 'any' {
  const isForLight = look?.files.has('logo');
  if (isForLight === look?.files.has('logoOnDark')) return 'any';
  return isForLight ? 'light' : 'dark';
}

/** What a layout file reads as `${appearance.…}`. */
export function layoutVariables(look: Look | undefined, theme: ThemeDefinition): Values {
  const variables = withDefaults({ ...look?.values, css: '' }, theme);
  for (const id of fileSettingsOf(theme)) {
    const candidates = ['logo', 'logoOnDark'].includes(id) ? [id, 'logo', 'logoOnDark'] : [id];
    const file = candidates.map((setting) => look?.files.get(setting)).find(Boolean);
    variables[id] = file?.url ?? '';
    variables[`${id}Width`] = String(file?.stored.width ?? '');
    variables[`${id}Height`] = String(file?.stored.height ?? '');
  }
  variables.logoGround = logoGroundOf(look);
  variables.isOwn = String(changedIds(withDefaults({}, theme), withDefaults(look?.values ?? {}, theme)).length > 0);
  return variables;
}

/** What a React layout gets as `appearance`. */
export function layoutAppearance(look: Look | undefined, theme: ThemeDefinition): LayoutProps['appearance'] {
  const images = [...(look?.files ?? [])].map(([id, { url, stored }]): [string, FileValue] => [
    id,
    { name: stored.name, href: url, src: url, width: stored.width ?? undefined, height: stored.height ?? undefined },
  ]);
  return appearanceProps(theme.settings, withDefaults(look?.values ?? {}, theme), new Map(images));
}
