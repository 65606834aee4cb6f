import type { Feature } from '@/lib/base/platform';
import { createSnippet, listSnippets } from './snippet-operations';

export const snippetsFeature = {
  operations: { listSnippets, createSnippet },
} satisfies Feature;

export { findSnippets } from './find-snippets';
export { SNIPPET_SERVICE } from './snippet';
export { insertionOf } from './snippet-markup';
export { findTextTemplates, type TextTemplate } from './text-templates';
