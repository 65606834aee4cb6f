import { useSyncExternalStore } from 'react';

const never = () => (): void => undefined;

/** False on the server, and while its HTML is being taken over. */
export function useIsHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}
