import { posix } from 'node:path';
import type { ProjectReport } from '@/lib/administration/transfer';

type Finding = ProjectReport['jobs'][number];
type BuiltIn = ProjectReport['builtIns'][number];

const SHOWN_PLACES = 12;
const SHOWN_PLACES_OF_DIFFERENCE = 3;

const STATUSES = {
  runs: 'Runs as it is',
  difference: 'Runs with differences',
  rewrite: 'Needs rewriting',
  error: 'Cannot be loaded or imported yet',
};

const NEEDS = { present: 'present', replaced: 'replaced', passedOver: 'passed over', missing: 'missing' };

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function partLine({ kind, id, jobNumbers }: ProjectReport['parts'][number]): string {
  const noun = jobNumbers.length === 1 ? 'job' : 'jobs';
  return `  ${kind} ${id}${jobNumbers.length > 0 ? `: ${noun} ${jobNumbers.join(', ')}` : ''}`;
}

function summary({ parts, jobs, differences, java }: ProjectReport): string[] {
  const groups = Object.entries(STATUSES).flatMap(([status, title]) => {
    const members = parts.filter((part) => part.status === status);
    if (members.length === 0 && status === 'error') return [];
    return [`${title}: ${members.length}`, ...members.map(partLine)];
  });
  const errors = jobs.filter(({ severity }) => severity === 'error').length;
  const size = java.files > 0 ? [`Its Java is ${plural(java.lines, 'line')} in ${plural(java.files, 'file')}.`] : [];
  const first = errors > 0 ? `, of which ${errors} must be done before the import` : '';
  return [
    ...groups,
    '',
    `${plural(jobs.length, 'job')}${first}. ${plural(differences.length, 'difference')} to know of.`,
    ...size,
  ];
}

function placeLines(folder: string, { places }: Finding, max: number): string[] {
  const lines = places.map(({ file, line, note }) => `${posix.join(folder, file)}:${line}${note ? `  ${note}` : ''}`);
  return lines.length > max + 1
    ? [...lines.slice(0, max), `and ${lines.length - max} more, which --json lists`]
    : lines;
}

function jobLines(folder: string, job: Finding, index: number): string[] {
  const labelled = (label: string, lines: string[]): string[] =>
    lines.map((line, position) => `   ${(position === 0 ? label : '').padEnd(7)}${line}`);
  return [
    ...(index > 0 ? [''] : []),
    `${index + 1}. ${job.severity === 'error' ? 'First: ' : ''}${job.subject}`,
    ...labelled('Where', placeLines(folder, job, SHOWN_PLACES)),
    ...labelled(
      'With',
      job.remedies.map(({ advice }) => advice),
    ),
    ...labelled('Read', [[...new Set(job.remedies.map(({ manual }) => manual))].join(', ')]),
  ];
}

function builtInLine({ id, status, by, interfaces }: BuiltIn): string {
  const ownId = (whole: string): string => whole.slice(whole.lastIndexOf('.') + 1);
  const uses = interfaces.map((each) => {
    if (each.by) return `${ownId(each.id)} → ${ownId(each.by)}`;
    return each.status === status ? ownId(each.id) : `${ownId(each.id)} is ${NEEDS[each.status]}`;
  });
  return `${NEEDS[status].padEnd(13)}${id}${by ? ` → ${by}` : ''}${uses.length > 0 ? ` (${uses.join(', ')})` : ''}`;
}

export function describeProject(folder: string, report: ProjectReport): string {
  const { parts, jobs, differences, builtIns, tables } = report;
  const hasStructure = parts.some(({ kind }) => kind === 'structure');
  const sections: [string, string[]][] = [
    [
      'SUMMARY',
      [...summary(report), ...(hasStructure ? [] : ['It has no export of its structure, so no page was checked.'])],
    ],
    ['JOBS', jobs.flatMap((job, index) => jobLines(folder, job, index))],
    [
      'DIFFERENCES',
      differences.flatMap((each) => [
        `- ${each.subject}`,
        ...placeLines(folder, each, SHOWN_PLACES_OF_DIFFERENCE).map((line) => `    ${line}`),
      ]),
    ],
    ['BUILT-IN SERVICES THAT THE STRUCTURE USES', builtIns.map(builtInLine)],
    [
      'TABLES OF YOUR SERVICES, TO DUMP AS CSV (docs/import.md)',
      tables.map(({ table, serviceId }) => `${table}, of ${serviceId}`),
    ],
  ];
  const texts = sections.filter(([, lines]) => lines.length > 0).map(([title, lines]) => [title, ...lines].join('\n'));
  return [...texts, 'The manual is in node_modules/portico/docs. Its page lumisxp.md has the next steps.'].join('\n\n');
}
