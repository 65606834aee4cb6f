import type { FormState } from '@/components/ui/form';
import { explainFailure } from '@/lib/platform';

export function text(form: FormData, name: string): string {
  const value = form.get(name);
  return typeof value === 'string' ? value : '';
}

export function refused(error: unknown, values: Record<string, string> = {}): FormState {
  const { message, fields } = explainFailure(error);
  return fields ? { fieldErrors: fields, values } : { error: message, values };
}
