import { useSyncExternalStore } from 'react';

const subscribeToNothing = () => (): void => undefined;

/** False on the server, and while React hydrates its HTML. */
export function useIsHydrated(): boolean {
  return useSyncExternalStore(
    subscribeToNothing,
    () => true,
    () => false,
  );
}
