const TIMEOUT_SECONDS = 10;

/** An extension that never answers would hold its page, or its instance's writes, for ever. */
export async function withinTime<T>(result: T | Promise<T>, seconds = TIMEOUT_SECONDS): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new Error(`An extension did not answer within ${seconds} seconds.`)),
      seconds * 1000,
    );
  });
  return Promise.race([result, timeout]).finally(() => clearTimeout(timer));
}
