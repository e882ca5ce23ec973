import { randomFor } from '../support/random';

const TEXT = [
  ...'\n\r\t\0 ,;"#()[]{}:.-=\\/*'.split(''),
  ...'0 -1 8 9 64 256 65536 4294967296 1e999 99999999999999999999 0.000000001 NaN null true'.split(' '),
  ...'__proto__ constructor toString \ufeff \u2028 \ud83d\ude00 \x1b[2J'.split(' '),
].map((text) => Buffer.from(text));

const BINARY =
  '00 7e 7d ff 80 ffffffff 7fffffff 7f800000 7fc00000 0000807f 0000c07f 00000000 ffffffffffffffff'
    .split(' ')
    .map((hex) => Buffer.from(hex, 'hex'));

const TOKENS = [...TEXT, ...BINARY];

const splice = (input, at, removed, added) =>
  Buffer.concat([input.subarray(0, at), added, input.subarray(at + removed)]);

/** Each gets the input, which it leaves alone, a place in it, the generator and another sample. */
const MUTATIONS = [
  (input, at, random) => splice(input, at, 1, Buffer.of((input[at] ?? 0) ^ (1 << random(8)))),
  (input, at, random) => splice(input, at, 1, Buffer.of(random(256))),
  (input, at, random) => splice(input, at, 1, Buffer.of(0x30 + random(10))),
  (input, at, random) => splice(input, at, 1 + random(12), Buffer.alloc(0)),
  (input, at, random) => splice(input, at, 0, TOKENS[random(TOKENS.length)]),
  (input, at, random) => {
    const token = TOKENS[random(TOKENS.length)];
    return splice(input, at, token.length, token);
  },
  (input, at, random) => {
    const word = /^[\w.]*/.exec(input.toString('latin1', at, at + 40))[0];
    return splice(input, at, word.length, TEXT[random(TEXT.length)]);
  },
  (input, at, random, other) => {
    const from = random(other.length);
    return splice(input, at, random(8), other.subarray(from, from + random(80)));
  },
  (input, at) => input.subarray(0, at),
  // A long run now and then shows up deep recursion, and patterns that take more than linear time.
  (input, at, random) => {
    const piece = input.subarray(at, at + 1 + random(4));
    const length = random(2000) === 0 ? 60_000 : piece.length * random(12);
    return piece.length === 0 ? input : splice(input, at, 0, Buffer.alloc(length, piece));
  },
];

export const samplesOf = async (target) => (await target.samples()).map((sample) => Buffer.from(sample));

/** One of the samples, with one to four changes. */
export function mutant(samples, seed, index) {
  const random = randomFor(seed, index);
  let input = samples[random(samples.length)];
  for (let count = 1 + random(4); count > 0; count--) {
    const other = samples[random(samples.length)];
    input = MUTATIONS[random(MUTATIONS.length)](input, random(input.length + 1), random, other);
  }
  return input;
}

/** Takes pieces out of an input for as long as it still fails. */
export async function shrink(input, fails) {
  for (let size = input.length >> 1; size > 0; size >>= 1) {
    for (let at = 0; at < input.length;) {
      const smaller = splice(input, at, size, Buffer.alloc(0));
      if (await fails(smaller)) input = smaller;
      else at += size;
    }
  }
  return input;
}
