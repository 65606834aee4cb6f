// How a save ended, kept in the tab for the page that is loaded next.
const KEY = 'portico:outcome';

export interface Outcome {
  message: string;
  warnings: string[];
}

export function leaveOutcome({ message, warnings }: Outcome): void {
  sessionStorage.setItem(KEY, JSON.stringify({ message, warnings }));
}

export function takeOutcome(): Outcome | undefined {
  const stored = sessionStorage.getItem(KEY);
  sessionStorage.removeItem(KEY);
  return stored ? (JSON.parse(stored) as Outcome) : undefined;
}
