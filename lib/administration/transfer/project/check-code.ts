// Makes one job of each class or script, with all places that name it and all classes that it needs.
import { posix } from 'node:path';
import { groupBy } from '@/lib/base/platform';
import type { Mention } from './find-mentions';
import type { Findings, Place, Remedy } from './findings';
import { classesUsedBy, type JavaSource } from './java-sources';
import { OTHER_CODE, remediesOfImports, type Role, roleOfTypes, STYLE_CALL } from './remedies';

const GROOVY_STYLE: Remedy = {
  advice: 'Rewrite it as a script style. Until then its interfaces have the default views.',
  manual: 'docs/styles.md#script-styles',
};

const JSP: Remedy = {
  advice: 'Use a layout file for a page’s frame, a script style for what shows rows, and an extension for the logic.',
  manual: 'docs/styles.md#themes',
};

const BUILT_IN_CLASS: Remedy = {
  advice: 'It is LumisXP’s own. See first whether a built-in type does the same.',
  manual: 'docs/services.md',
};

const remedyOf = ({ advice, manual }: Remedy): Remedy => ({ advice, manual });

function placeOfSource({ file, line, lineCount }: JavaSource, what: string): Place {
  return { file, line, note: `${what}, ${lineCount} ${lineCount === 1 ? 'line' : 'lines'}` };
}

/** Those that can be reached from a class, itself first. */
function reach(start: JavaSource, next: (source: JavaSource) => JavaSource[]): JavaSource[] {
  const reached = new Set([start]);
  // A set's iterator also visits what is added meanwhile.
  for (const source of reached) for (const other of next(source)) reached.add(other);
  return [...reached];
}

function addJob(findings: Findings, what: string, roles: Role[], places: Place[], more: Remedy[]): void {
  const names = roles.map(({ name }) => name).join(', ');
  const subject = names ? `${what} (${names})` : what;
  const remedies = [...(roles.length > 0 ? roles : [OTHER_CODE]), ...more].map(remedyOf);
  for (const place of places) findings.add('rewrite', subject, place);
  for (const remedy of remedies) if (places[0]) findings.add('rewrite', subject, places[0], remedy);
}

export function checkClasses(findings: Findings, sources: JavaSource[], mentions: Mention[]): void {
  const uses = new Map(sources.map((source) => [source, classesUsedBy(source, sources)]));
  const parentsOf = (source: JavaSource): JavaSource[] =>
    (uses.get(source) ?? []).filter(({ simpleName }) => source.supertypes.includes(simpleName));
  function roleOf(source: JavaSource): Role | undefined {
    const lineage = reach(source, parentsOf);
    const ownNames = lineage.map(({ simpleName }) => simpleName);
    const types = lineage.flatMap(({ supertypes, annotations }) => [...supertypes, ...annotations]);
    return roleOfTypes(types.filter((name) => !ownNames.includes(name)));
  }

  const named = groupBy(mentions, ({ name }) => name);
  const extended = new Set(sources.flatMap(parentsOf));
  function runsUnnamed(source: JavaSource): boolean {
    const role = roleOf(source);
    return role !== undefined && !role.needsNaming && !extended.has(source);
  }
  const entries = new Set(sources.filter((each) => named.has(each.name) || runsUnnamed(each)));
  const owners = new Map<JavaSource, string>();
  for (const name of new Set([...named.keys(), ...[...entries].map((source) => source.name)])) {
    const source = sources.find((each) => each.name === name);
    const namings = named.get(name) ?? [];
    const needed = source ? reach(source, (each) => (uses.get(each) ?? []).filter((used) => !entries.has(used))) : [];
    const helpers = needed.slice(1).filter((helper) => !owners.has(helper));
    for (const each of needed) if (!owners.has(each)) owners.set(each, name);

    const givenRoles = namings.flatMap(({ role }) => role ?? []);
    const inferred = source && roleOf(source);
    const hasOwnRole = givenRoles.some((role) => role !== STYLE_CALL);
    const roles = [...new Set([...givenRoles, ...(inferred && !hasOwnRole ? [inferred] : [])])];
    const own =
      source && placeOfSource(source, namings.length > 0 ? 'its source' : 'its source, which no definition names');
    const places = [
      ...namings.map(({ place }) => place),
      ...(own ? [own] : []),
      ...helpers.map((helper) => placeOfSource(helper, 'a class that it needs')),
    ];
    const isBuiltIn = !source && name.startsWith('lumis.') && hasOwnRole;
    const more = [
      ...(isBuiltIn ? [BUILT_IN_CLASS] : []),
      ...remediesOfImports(needed.flatMap(({ imports }) => imports)),
    ];
    const isLost = !source && !/^(javax?|lumis|org\.apache)\./.test(name);
    addJob(findings, `Java class ${name}${isLost ? ', whose source is not in the project' : ''}`, roles, places, more);
  }

  const subject = 'Java classes that nothing names or uses are left out. Port one only if the site still needs it.';
  for (const source of sources.filter((each) => !owners.has(each))) {
    const place = placeOfSource(source, source.simpleName);
    findings.add('difference', subject, place);
  }
}

/** A definition may name a file from its own folder, or from the portal's root. */
function fileNamedBy({ name, place }: Mention, files: string[]): string {
  const written = posix.normalize(name.replaceAll('\\', '/')).replace(/^(\.\.\/|\/)+/, '');
  const candidates = files.filter((file) => `/${file}`.toLowerCase().endsWith(`/${written.toLowerCase()}`));
  return candidates.find((file) => file.startsWith(`${posix.dirname(place.file)}/`)) ?? candidates[0] ?? name;
}

/** @param foreignFiles the project's Groovy scripts and JSP pages */
export function checkScripts(findings: Findings, foreignFiles: string[], paths: string[], mentions: Mention[]): void {
  const named = groupBy(mentions, (mention) => fileNamedBy(mention, paths));
  for (const file of new Set([...named.keys(), ...foreignFiles])) {
    const namings = named.get(file) ?? [];
    const own = paths.includes(file) ? [{ file, line: 1 }] : [];
    const places = [...namings.map(({ place }) => place), ...own];
    const roles = [...new Set(namings.flatMap(({ role }) => role ?? []))];
    const isGroovy = /\.groovy$/i.test(file);
    const isJsp = /\.(jsp.?|tag)$/i.test(file);
    const name = own.length > 0 ? posix.basename(file) : file;
    const hasNamesake = paths.some((other) => other !== file && posix.basename(other) === name);
    const title = hasNamesake ? file : name;
    if (isJsp) for (const place of places) findings.add('rewrite', `JSP ${title}`, place, JSP);
    else if (isGroovy && roles.length === 0 && (namings.length > 0 || /(^|\/)styles?\//.test(file))) {
      for (const place of places) findings.add('rewrite', `Groovy style ${title}`, place, GROOVY_STYLE);
    } else addJob(findings, `${isGroovy ? 'Groovy script' : 'Script for Java’s engine'} ${title}`, roles, places, []);
  }
}
