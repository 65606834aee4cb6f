// SHA-256 is written out here, since `crypto.subtle` is missing on plain http, and slow for many short messages.
import { PROOF_BITS, PROOF_LENGTH } from '@/lib/base/routing';

/** About ten milliseconds of a phone, so typing stays smooth. */
const HASHES_AT_ONCE = 4096;

const MESSAGE_BITS = 36 * 8;

const isPrime = (number: number): boolean =>
  Array.from({ length: number - 2 }, (_, index) => index + 2).every((divisor) => number % divisor !== 0);

const PRIMES = Array.from({ length: 310 }, (_, index) => index + 2).filter(isPrime);
const fractionOf = (root: number): number => (root % 1) * 2 ** 32;
const ROUND_CONSTANTS = Int32Array.from(PRIMES, (prime) => fractionOf(Math.cbrt(prime)));
const START = Int32Array.from(PRIMES.slice(0, 8), (prime) => fractionOf(Math.sqrt(prime)));

const rotate = (word: number, by: number): number => (word >>> by) | (word << (32 - by));

/** The first word of the hash of one block, which is in the first 16 of the 64 words. */
function hashStart(words: Int32Array): number {
  for (let index = 16; index < 64; index++) {
    const early = words[index - 15] ?? 0;
    const late = words[index - 2] ?? 0;
    const sigma0 = rotate(early, 7) ^ rotate(early, 18) ^ (early >>> 3);
    const sigma1 = rotate(late, 17) ^ rotate(late, 19) ^ (late >>> 10);
    words[index] = (words[index - 16] ?? 0) + sigma0 + (words[index - 7] ?? 0) + sigma1;
  }
  let a = START[0] ?? 0;
  let b = START[1] ?? 0;
  let c = START[2] ?? 0;
  let d = START[3] ?? 0;
  let e = START[4] ?? 0;
  let f = START[5] ?? 0;
  let g = START[6] ?? 0;
  let h = START[7] ?? 0;
  for (let index = 0; index < 64; index++) {
    const sum1 = rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25);
    const choice = (e & f) ^ (~e & g);
    const mixed = (h + sum1 + choice + (ROUND_CONSTANTS[index] ?? 0) + (words[index] ?? 0)) | 0;
    const sum0 = rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22);
    const majority = (a & b) ^ (a & c) ^ (b & c);
    h = g;
    g = f;
    f = e;
    e = (d + mixed) | 0;
    d = c;
    c = b;
    b = a;
    a = (mixed + sum0 + majority) | 0;
  }
  return (a + (START[0] ?? 0)) | 0;
}

export async function proveWork(ticket: string): Promise<string> {
  const signature = ticket.slice(-64).match(/.{8}/g) ?? [];
  const words = new Int32Array(64);
  words.set(signature.map((digits) => parseInt(digits, 16)));
  words[9] = 1 << 31;
  words[15] = MESSAGE_BITS;
  const found: number[] = [];
  for (let number = 0; found.length < PROOF_LENGTH; number++) {
    if (number % HASHES_AT_ONCE === 0) await new Promise((resolve) => setTimeout(resolve));
    words[8] = number;
    if (Math.clz32(hashStart(words)) >= PROOF_BITS) found.push(number);
  }
  return found.join();
}
