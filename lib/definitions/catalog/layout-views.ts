// A theme's layouts in React. `layouts/page.tsx` stands for the layout file `page.html`, so a page keeps it in any theme.
import { errorMessage } from '@/lib/base/platform';
import { type FieldDefinition, FieldParser, holdsFiles, typedValue } from '@/lib/definitions/fields';
import { HOLDER_ATTRIBUTE } from '@/lib/definitions/layouts';
import type { FileValue, LayoutProps, LoadedViews } from '@/lib/definitions/views';
import { settingsOf } from './common-settings';
import type { FolderReader } from './folder-reader';
import type { SettingGroup } from './types';

const LAYOUT_VIEW = /^layouts\/([^/]+)\.[jt]sx$/i;

/** Of the common settings, those that no CSS variable carries. */
const COMMON_IDS = ['logo', 'logoOnDark', 'colourScheme'];

/** The path of each view, by the layout file that it stands for. */
export function findLayoutViews(reader: FolderReader): Map<string, string> {
  const views = new Map<string, string>();
  for (const path of reader.files.keys()) {
    const name = LAYOUT_VIEW.exec(path)?.[1];
    if (!name) continue;
    const file = `${name}.html`;
    const rival = reader.files.has(`www/${file}`) ? `www/${file}` : views.get(file);
    if (rival) reader.error({ file: path, line: 1 }, `${rival} is the same layout. Keep one of the two.`);
    reader.findStyle(path);
    views.set(file, path);
  }
  return views;
}

/** The settings as a layout gets them. One without a text has its default. */
export function appearanceProps(
  settings: SettingGroup[],
  texts: Record<string, string> = {},
  images = new Map<string, FileValue>(),
): LayoutProps['appearance'] {
  const common = settingsOf().filter(({ id }) => COMMON_IDS.includes(id));
  const own = settings.flatMap(({ fields }) => fields);
  function valueOf(field: FieldDefinition): unknown {
    if (holdsFiles(field)) return images.get(field.id);
    const text = texts[field.id] ?? field.defaultValue;
    if (!text) return undefined;
    return FieldParser.forItem(String, 'UTC').parsePart(field.id, field, typedValue(field, text, 'UTC'));
  }
  const entries = [...common, ...own].map((field) => [field.id, valueOf(field) ?? null]);
  return Object.fromEntries(entries) as LayoutProps['appearance'];
}

/** Renders each layout for a new website. That tells its holders, and keeps one that always fails from going live. */
export function sampleLayouts(
  reader: FolderReader,
  paths: Map<string, string>,
  views: LoadedViews | undefined,
  settings: SettingGroup[],
): Map<string, string> {
  const environment = { locale: 'en-US', timeZone: 'UTC', localize: String };
  const props: LayoutProps = {
    website: { name: 'Sample', homeUrl: '/' },
    locale: environment.locale,
    title: 'Sample',
    appearance: appearanceProps(settings),
    isEditing: false,
    parameters: {},
  };
  const samples = new Map<string, string>();
  for (const [file, path] of paths) {
    const view = views?.byPath.get(path);
    if (!view) continue;
    try {
      const { head, html } = view.render(props, environment);
      if (html.includes(HOLDER_ATTRIBUTE)) samples.set(file, head + html);
      else reader.error({ file: path, line: 1 }, 'It has no <Holder>, so a page would show nothing.');
    } catch (error) {
      reader.add('error', errorMessage(error));
    }
  }
  return samples;
}
