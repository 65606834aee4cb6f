import { compareTexts } from '../bundle/elements';

/** From the project's folder. */
export interface Place {
  file: string;
  line: number;
  /** What is there, where the places of one finding differ. */
  note?: string;
}

/** What takes the place of something that cannot run. */
export interface Remedy {
  advice: string;
  /** A page of the manual. */
  manual: string;
}

export interface Finding {
  /** An error keeps a folder from loading, or the structure from being imported. */
  severity: 'error' | 'rewrite' | 'difference';
  subject: string;
  remedies: Remedy[];
  places: Place[];
}

const SEVERITIES = ['error', 'rewrite', 'difference'];

export const lineAt = (text: string, index: number): number => text.slice(0, index).split('\n').length;

/** Keeps the lines of what follows. */
export const blanked = (text: string): string => text.replace(/[^\n]/g, ' ');

/** Takes apart `file:line: text`, where the line and the text may be missing. */
export function splitPlace(folder: string, located: string): { place: Place; text: string } {
  const match = /^(.*?\.\w+)(?::(\d+))?(?:: (.*))?$/s.exec(located);
  const [, file = '', line = '1', text = ''] = match ?? ['', '', '1', located];
  const path = [folder, file].filter((part) => part && part !== '.').join('/');
  return { place: { file: path || '.', line: Number(line) }, text };
}

/** One finding for each subject, however many places it has. */
export class Findings {
  private readonly bySubject = new Map<string, Finding>();

  add(severity: Finding['severity'], subject: string, place: Place, remedy?: Remedy): void {
    const finding = this.bySubject.get(subject) ?? { severity, subject, remedies: [], places: [] };
    this.bySubject.set(subject, finding);
    if (severity === 'error') finding.severity = severity;
    if (remedy && !finding.remedies.some(({ advice }) => advice === remedy.advice)) finding.remedies.push(remedy);
    if (!finding.places.some(({ file, line }) => file === place.file && line === place.line)) {
      finding.places.push(place);
    }
  }

  /** The gravest first, and then by subject, which keeps those of one kind together. */
  get all(): Finding[] {
    return [...this.bySubject.values()].sort(
      (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || compareTexts(a.subject, b.subject),
    );
  }
}
