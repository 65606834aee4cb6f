import type { Feature } from '@/lib/base/platform';

export const formsFeature = {
  operations: {},
} satisfies Feature;

export { findForm, type Form, openForm } from './open-form';
