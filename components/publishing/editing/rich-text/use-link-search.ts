import { useEffect, useState } from 'react';
import type { LinkTarget } from '@/lib/features/publishing';

const DEBOUNCE_MS = 150;

/** What was typed as an address, where it is one. */
export function addressOf(text: string): string | undefined {
  if (/^(https?:\/\/|mailto:|tel:|\/|#)\S*$/i.test(text)) return text;
  if (/^[^\s@]+@[^\s@]+\.\w+$/.test(text)) return `mailto:${text}`;
  return /^[\w-]+(\.[\w-]+)+(\/\S*)?$/.test(text) ? `https://${text}` : undefined;
}

/** The pages, items and documents that a title, a path or a stored link finds. */
export function useLinkSearch(url: string, q: string): LinkTarget[] {
  const [results, setResults] = useState<LinkTarget[]>([]);
  useEffect(() => {
    const controller = new AbortController();
    async function search(): Promise<void> {
      const response = await fetch(`${url}&q=${encodeURIComponent(q)}`, { signal: controller.signal });
      const answer = (await response.json()) as { items?: LinkTarget[] };
      setResults(answer.items ?? []);
    }
    const timer = setTimeout(() => void search().catch(() => undefined), DEBOUNCE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [url, q]);
  return results;
}
