// Tries a structure export as an import into an empty portal would, without a database.
import { z } from 'zod';
import type { FileTree } from '@/lib/base/files';
import { formatMessage, type Message } from '@/lib/base/language';
import { isPorticoError } from '@/lib/base/platform';
import type { Catalog } from '@/lib/definitions/catalog';
import type { Bundle } from '../bundle/bundle';
import { byId, type Element } from '../bundle/elements';
import { checkNeeds } from '../import/check-needs';
import { importOptions } from '../import/options';
import { Plan } from '../import/plan';
import { planStyles } from '../import/plan-styles';
import { adaptLayouts } from '../lumisxp/adapt-layouts';
import { adaptNames } from '../lumisxp/adapt-names';
import { adaptPages } from '../lumisxp/adapt-pages';
import { adaptPrivacy } from '../lumisxp/adapt-privacy';
import { adaptServices, withLocalInterfaces } from '../lumisxp/adapt-services';
import { type Adapting, placeOf } from '../lumisxp/adapting';
import { readFolder } from '../structure-files/structure-folder';
import { isForeignFile } from './find-mentions';
import { type Findings, type Remedy, splitPlace } from './findings';

const MOVING = 'docs/lumisxp.md';

/** The notes of an import that call for work. All others tell a difference. */
const REMEDIES: Partial<Record<Message['code'], Remedy>> = {
  import_bit_masks: {
    advice: 'Set these access lists by hand, before the site is public.',
    manual: `${MOVING}#5-finish-by-hand`,
  },
  import_filter_unusable: { advice: 'Name a field that the source has here.', manual: 'docs/services.md#sources' },
  import_holder_lacking: {
    advice: 'Add the holder to the layout file, or move the interface.',
    manual: 'docs/styles.md#themes',
  },
  import_interface_lacking: {
    advice: 'Copy the built-in service and add the interface, or place another one.',
    manual: 'docs/structure.md#built-in-services',
  },
  import_service_lacking: { advice: 'Write a service of that id, or do without it.', manual: 'docs/services.md' },
  import_style_lacking: {
    advice: 'Its file is not in the project. Put it below the theme’s def/, at that path.',
    manual: 'docs/styles.md#themes',
  },
  import_theme_lacking: { advice: 'Write a theme of that id, or choose another.', manual: 'docs/styles.md#themes' },
};

const MISSING: Record<string, string> = {
  style: 'Put its file below the theme’s def/, or into the service’s folder.',
  layout: 'Put the file into the theme’s www/.',
  template: 'Export the channel that holds it too, or name another with --template-id.',
  serviceInstance: 'Export the channel that holds it too.',
  interface: 'Declare it in its service, or remove it from the page.',
};

/** Hands each note and each missing thing on, with all its places. */
class RecordingPlan extends Plan {
  readonly reasons: Message[] = [];
  lacking: { kind: string; name: string }[] = [];

  override note(reason: Message): void {
    this.reasons.push(reason);
  }

  override missing(kind: string, name: string): void {
    this.lacking.push({ kind, name });
  }
}

interface Checking {
  findings: Findings;
  path: string;
  bundle: Bundle;
  /** Of the folders that do not load, whose own errors are reported. */
  brokenIds: string[];
}

function addNote({ findings, path, bundle }: Checking, reason: Message, lackingIds: string[]): void {
  const { code, parameters } = reason;
  const textOf = (name: string): string => (typeof parameters[name] === 'string' ? parameters[name] : '');
  // Styles are compiled with their folders, and each Groovy style is a job of its own.
  const isForeignStyle = code === 'import_style_lacking' && isForeignFile(textOf('name').replace(/\)$/, ''));
  if (code === 'invalid_style' || isForeignStyle) return;

  const located = textOf('place') || textOf('file');
  const { place } = splitPlace(path, located);
  const whole = formatMessage(reason);
  const said = whole.startsWith(`${located}: `) ? whole.slice(located.length + 2) : whole;
  const serviceId = lackingIds.find((id) => id === textOf('serviceId') || textOf('interfaceId').startsWith(`${id}.`));
  if (serviceId) {
    const note = textOf('interfaceId') || `"${textOf('name')}"`;
    findings.add(
      'rewrite',
      `Built-in service ${serviceId}, which Portico lacks`,
      { ...place, note },
      REMEDIES.import_service_lacking,
    );
    return;
  }
  const subject = code === 'import_bit_masks' ? 'Permission bit masks, which allow and deny nothing here' : said;
  const remedy = bundle.isFromLumisXp ? REMEDIES[code] : undefined;
  findings.add(
    remedy ? 'rewrite' : 'difference',
    subject.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase()),
    place,
    remedy,
  );
}

function addMissing(checking: Checking, element: Element, { kind, name }: { kind: string; name: string }): void {
  const { findings, path, bundle, brokenIds } = checking;
  if (brokenIds.some((id) => name === id || name.startsWith(`${id}.`))) return;
  if (kind === 'style' && isForeignFile(name.replace(/\)$/, ''))) return;
  const style = bundle.styles.find(({ record, path: file }) => name === `${record?.name} (${file})`);
  const advice = MISSING[kind] ?? 'Add its folder to the project, or install it before the import.';
  const remedy = { advice: `${advice} Or import with --allow-missing.`, manual: `${MOVING}#3-import-the-structure` };
  const subject = `The ${kind.replace(/[A-Z]/g, ' $&').toLowerCase()} ${name} is not in the project`;
  for (const id of [...(style?.record ? [style.record.id] : []), element.id]) {
    findings.add('error', subject, splitPlace(path, placeOf({ bundle }, id)).place, remedy);
  }
}

/** Undefined if it cannot be read. */
async function readExport(findings: Findings, project: FileTree, path: string): Promise<Bundle | undefined> {
  try {
    return await readFolder(project.folder(path).base);
  } catch (error) {
    if (!isPorticoError(error)) throw error;
    const remedy = {
      advice: 'Mend it, or the structure is not imported.',
      manual: 'docs/moving.md#a-structure-folder',
    };
    for (const line of error.message.split('\n').slice(error.code === 'nothing_imported' ? 1 : 0)) {
      const { place, text } = splitPlace(path, line);
      findings.add('error', text || line, place, remedy);
    }
    return undefined;
  }
}

/** Whether an element lacks a layout or a style only because a folder is broken or missing, which is the one thing to mend. */
function isConsequence(
  { catalog, incoming }: Adapting,
  brokenIds: string[],
  { kind, name }: { kind: string; name: string },
): boolean {
  const elements = [...incoming.values()];
  const lacksTheme = elements.some((each) => each.kind === 'channel' && each.theme && !catalog.themes.has(each.theme));
  if (kind === 'interface') return !catalog.services.has(name.replace(/\.[^.]*$/, ''));
  if (kind === 'layout') return lacksTheme;
  return kind === 'style' && (lacksTheme || brokenIds.length > 0);
}

export async function checkStructure(
  findings: Findings,
  { project, path, catalog, brokenIds }: { project: FileTree; path: string; catalog: Catalog; brokenIds: string[] },
): Promise<{ exported: Element[]; imported: Element[] } | undefined> {
  const bundle = await readExport(findings, project, path);
  if (!bundle) return undefined;
  const plan = new RecordingPlan();
  const options = z.object(importOptions).parse({});
  const incoming = byId(bundle.elements);
  const adapting: Adapting = { bundle, options, plan, catalog, incoming, current: new Map(), passedOver: new Set() };
  adaptServices(adapting);
  adaptLayouts(adapting);
  if (bundle.isFromLumisXp) for (const adapt of [adaptNames, adaptPrivacy, adaptPages]) adapt(adapting);

  const styles = withLocalInterfaces(catalog, bundle.styles);
  const styled = await planStyles({ catalog, designs: [], choice: 'update', plan }, styles);
  const needs = { ...styled, plan, bundle: { ...bundle, styles }, current: adapting.current, after: incoming };
  const checking = { findings, path, bundle, brokenIds };
  for (const element of [...incoming.values()].filter(({ kind }) => kind !== 'website')) {
    plan.lacking = [];
    checkNeeds(needs, element);
    const own = plan.lacking.filter((lacking) => !isConsequence(adapting, brokenIds, lacking));
    for (const lacking of own) addMissing(checking, element, lacking);
  }

  const reasons = [...bundle.notes, ...plan.reasons];
  const lackingIds = reasons.flatMap(({ code, parameters: { serviceId } }) =>
    code === 'import_service_lacking' && typeof serviceId === 'string' ? serviceId : [],
  );
  const hidesStyles = isConsequence(adapting, brokenIds, { kind: 'style', name: '' });
  for (const reason of reasons) {
    if (reason.code !== 'import_style_lacking' || !hidesStyles) addNote(checking, reason, lackingIds);
  }
  return { exported: bundle.elements, imported: [...incoming.values()] };
}
