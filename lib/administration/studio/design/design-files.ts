import { z } from 'zod';
import { decodeSource, type Snapshot } from '@/lib/base/files';
import { message } from '@/lib/base/language';
import { type Db, errorMessage, isPorticoError, notFound, PorticoError } from '@/lib/base/platform';
import {
  type Catalog,
  type Design,
  filePathOf,
  findThemeStyle,
  isThemeStyle,
  localize,
  type ThemeDefinition,
  withDesigns,
} from '@/lib/definitions/catalog';
import { isLayoutPart, layoutProblem } from '@/lib/definitions/layouts';
import { isView } from '@/lib/definitions/views';
import { can, type Viewer } from '@/lib/model/access';
import { inherited, layoutFileOf } from '@/lib/model/structure';
import { compileStyle } from '@/lib/rendering/styles';

export const fileInput = { folderId: z.string().describe('A service or a theme'), path: z.string().max(500) };

export const textInput = z.string().max(1_000_000);

export const problemSchema = z.object({ path: z.string(), line: z.int(), message: z.string() });

export type Problem = z.infer<typeof problemSchema>;

export interface FileKey {
  folderId: string;
  path: string;
}

export interface DesignFile extends FileKey {
  kind: 'xsl' | 'script' | 'layout' | 'react';
  name: string;
  /** The name of its service or theme. */
  folder: string;
  /** Of a style. None for a stylesheet that others only import. */
  interfaceId?: string;
  styleId?: string;
}

function kindOf(path: string): DesignFile['kind'] {
  if (isView(path)) return 'react';
  return /\.js$/i.test(path) ? 'script' : 'xsl';
}

/** Each is named after the first style that runs it. */
function themeStyleFiles({ services, strings }: Catalog, theme: ThemeDefinition, language: string): DesignFile[] {
  const paths = [...theme.files.keys()].filter((path) => isThemeStyle(path) || theme.views?.byPath.has(path));
  if (paths.length === 0) return [];
  const uses = [...services.values()].flatMap((service) =>
    service.interfaces.flatMap((owner) =>
      owner.styles.map((style) => {
        const names = [service, owner, style].map(({ name }) => localize(name, language, service.strings, strings));
        const offered = style.themed?.find(({ themeId }) => themeId === theme.id);
        const file = offered ?? findThemeStyle([theme], filePathOf(service, style));
        return { path: file?.path, name: names.join(': '), interfaceId: owner.id, styleId: style.id };
      }),
    ),
  );
  const folder = localize(theme.name, language, theme.strings, strings);
  return paths.map((path) => {
    const use = uses.find((each) => each.path === path);
    return { name: path, ...use, folderId: theme.id, path, kind: kindOf(path), folder };
  });
}

/** A service's other scripts are extensions, which run with the server's rights, so they are never among these. */
export function designFiles(catalog: Catalog, language = 'en_US'): DesignFile[] {
  const { services, themes, strings } = catalog;
  const serviceFiles = [...services.values()].flatMap((service) => {
    const text = (key: string): string => localize(key, language, service.strings, strings);
    const styles = service.interfaces.flatMap((owner) => owner.styles.map((style) => ({ owner, style })));
    return [...service.files.keys()].flatMap((path): DesignFile | [] => {
      const { owner, style } = styles.find((each) => each.style.path === path) ?? {};
      if (!style && !/\.xslt?$/i.test(path) && !service.views?.byPath.has(path)) return [];
      const name = owner && style ? `${text(owner.name)}: ${text(style.name)}` : path;
      return {
        folderId: service.id,
        path,
        kind: kindOf(path),
        name,
        folder: text(service.name),
        interfaceId: owner?.id,
        styleId: style?.id,
      };
    });
  });
  const themeFiles = [...themes.values()].flatMap((theme) =>
    [...theme.layouts.keys()]
      .filter((path) => !theme.layoutViews.has(path))
      .map((path): DesignFile => {
        return {
          folderId: theme.id,
          path,
          kind: 'layout',
          name: path,
          folder: localize(theme.name, language, theme.strings, strings),
        };
      }),
  );
  const themeStyles = [...themes.values()].flatMap((theme) => themeStyleFiles(catalog, theme, language));
  return [...themeFiles, ...themeStyles, ...serviceFiles];
}

export function findFile(catalog: Catalog, { folderId, path }: FileKey, language?: string): DesignFile {
  const file = designFiles(catalog, language).find((each) => each.folderId === folderId && each.path === path);
  if (!file) throw notFound('style or layout file', `${folderId}/${path}`);
  return file;
}

/** As `findFile`, for a change or a trial. */
export function findEditable(catalog: Catalog, key: FileKey): DesignFile {
  const file = findFile(catalog, key);
  if (file.kind === 'react') throw new PorticoError(403, message('view_is_code', { path: file.path }));
  return file;
}

/** The files of a style's folder. Undefined for a layout file. */
function filesAround({ services, themes }: Catalog, { folderId, path }: FileKey): Snapshot | undefined {
  const theme = isThemeStyle(path) || isView(path) ? themes.get(folderId) : undefined;
  return (services.get(folderId) ?? theme)?.files;
}

export function textOf(catalog: Catalog, file: FileKey): string {
  const bytes = filesAround(catalog, file)?.get(file.path);
  return bytes ? decodeSource(bytes) : (catalog.themes.get(file.folderId)?.layouts.get(file.path) ?? '');
}

export function latestVersion(db: Db, { folderId, path }: FileKey): ReturnType<Db['designVersion']['findFirst']> {
  return db.designVersion.findFirst({ where: { folderId, path }, orderBy: { version: 'desc' } });
}

export function withText(catalog: Catalog, { folderId, path }: FileKey, text: string): Catalog {
  const design: Design = { folderId, path, text, styleId: null, name: null, interfaceId: null };
  return withDesigns(catalog, [design]);
}

/** A style's errors begin with `file:line: `. */
export function toProblem(failure: string, defaultPath: string): Problem {
  const [, path = defaultPath, line = '1', reason = failure] = /^([^\n:]+):(\d+): (.*)$/s.exec(failure) ?? [];
  return { path, line: Number(line), message: reason };
}

/** Compiles a style or checks a layout file, without running it, and returns its first error. */
export async function problemOf(catalog: Catalog, file: FileKey): Promise<Problem | undefined> {
  const files = filesAround(catalog, file);
  try {
    if (files) {
      await compileStyle(files, file.path);
      return undefined;
    }
    const failure = layoutProblem(file.path, catalog.themes.get(file.folderId)?.layouts ?? new Map());
    return failure ? toProblem(failure, file.path) : undefined;
  } catch (error) {
    if (!isPorticoError(error)) throw error;
    return toProblem(errorMessage(error), file.path);
  }
}

export interface Place {
  /** An interface instance for a style, and a page for a layout file. */
  id: string;
  pageId: string;
  name: string;
}

type Candidate = Omit<Place, 'name'> & { usesFile: boolean };

function layoutCandidates({ structure }: Viewer, file: DesignFile): Candidate[] {
  return structure.rows.pages
    .filter(({ channelId }) => inherited(structure, channelId, 'theme') === file.folderId)
    .map(({ id, isTemplate }) => ({
      id,
      pageId: id,
      usesFile: !isTemplate && (isLayoutPart(file.path) || layoutFileOf(structure, id) === file.path),
    }));
}

function styleCandidates(viewer: Viewer, file: DesignFile): Candidate[] {
  return viewer.structure.rows.interfaceInstances
    .filter(({ interfaceId }) => interfaceId === file.interfaceId)
    .filter(({ serviceInstanceId }) => can(viewer, 'VIEW', serviceInstanceId))
    .map(({ id, pageId, styleId }) => ({ id, pageId, usesFile: styleId === file.styleId }));
}

/** The places where this person could preview a file. Those that already use it come first. */
export function placesOf(viewer: Viewer, file: DesignFile): Place[] {
  const { structure } = viewer;
  const candidates = file.kind === 'layout' ? layoutCandidates(viewer, file) : styleCandidates(viewer, file);
  return candidates
    .filter(({ pageId }) => can(viewer, 'VIEW', pageId))
    .sort((a, b) => Number(b.usesFile) - Number(a.usesFile))
    .map(({ id, pageId }) => {
      const { name, channelId } = structure.page(pageId);
      return { id, pageId, name: `${structure.channel(channelId).name} / ${name}` };
    });
}
