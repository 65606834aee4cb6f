'use client';

import { type ComponentProps, lazy, type ReactNode } from 'react';

/** A chunk of its own, so that the admin's other forms and lists do not load it. */
const BlockEditor = lazy(async () => ({ default: (await import('./block-editor')).BlockEditor }));

export const LazyBlockEditor = (props: ComponentProps<typeof BlockEditor>): ReactNode => <BlockEditor {...props} />;
