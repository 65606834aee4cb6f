type Json<T> = T extends Date ? string : T extends object ? { [Key in keyof T]: Json<T[Key]> } : T;

/** An extension's values as REST would get them: dates are texts, and what is undefined is left out. */
export function asJson<T extends object>(input: T): Json<T> {
  return JSON.parse(JSON.stringify(input)) as Json<T>;
}
