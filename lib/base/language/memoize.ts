/** What each call counts for besides its texts. */
const LENGTH_PER_CALL = 100;

/**
 * Remembers what a pure function of some texts returns. Callers share each result, and must not change it.
 * @param maxLength of all the texts that it remembers. It then starts anew.
 */
export function memoize<Texts extends string[], Result>(
  maxLength: number,
  compute: (...texts: Texts) => Result,
): (...texts: Texts) => Result {
  const results = new Map<string, Result>();
  let length = 0;
  return (...texts) => {
    const key = JSON.stringify(texts);
    if (results.has(key)) return results.get(key) as Result;
    if (key.length > maxLength) return compute(...texts);
    if (length + key.length > maxLength) {
      results.clear();
      length = 0;
    }
    // From copies, since a slice of a long text would keep all of that in memory.
    const result = compute(...(JSON.parse(key) as Texts));
    results.set(key, result);
    length += key.length + LENGTH_PER_CALL;
    return result;
  };
}
