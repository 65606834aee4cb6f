import { useRouter } from 'next/navigation';

/** For a write after which this screen has nothing to show. Its form stays busy until the next screen replaces it. */
export function useRedirectAfter(href: string): (work: Promise<unknown>) => Promise<never> {
  const router = useRouter();
  return async (work) => {
    await work;
    router.push(href);
    return new Promise(() => undefined);
  };
}
