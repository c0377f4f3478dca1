import type { Random } from '../../support/random.ts';

/** Given how many distinct keys a run wants, makes the function that draws them. */
export type Family<K> = (random: Random, size: number) => () => K;

/** What keys are spelled with. In a string, each code unit is a piece. */
type Alphabet = ArrayLike<string>;

const unit = String.fromCharCode;
const unitsFrom = (first: number, count: number): string[] =>
  Array.from({ length: count }, (_, i) => unit(first + i));

const lowerCase = unitsFrom(0x61, 26);
const printable = unitsFrom(0x20, 95);
const punctuation = printable.filter((character) => /[^a-z0-9]/i.test(character));
export const edgeUnits = [
  ...[0, 1, 0x7f, 0x80, 0xff, 0x100, 0x7ff, 0x800, 0x7fff, 0x8000, 0xd7ff, 0xd800, 0xdbff, 0xdc00],
  ...[0xdfff, 0xe000, 0xfeff, 0xfffd, 0xfffe, 0xffff],
].map((code) => unit(code));
const surrogates = ['\u{10000}', '\u{1f600}', '\u{1f601}', '\u{10ffff}', '\ud83d', '\ude00'];
const lookAlikes = [
  ['a', 'A', 'b', 'B'],
  ['\u00e9', 'e\u0301', 'e', '\u00c9'],
  ['\u00df', 'ss', 'SS'],
  ['i', 'I', '\u0130', '\u0131'],
  ['k', 'K', '\u212a'],
  ['\ufb01', 'fi', 'f'],
  ['a', ' ', '\t', '\n', '\r'],
  ['a', '\u200d', '\ufeff', '\u00ad', '\u00a0'],
  ['a', '\u0161', '\u0261', '\u6100', '\u00e1'],
  ['\ud800', '\udc00', '\ufffd', '?'],
  ['%', '%61', 'a', '\\', '"'],
];
export const reservedNames = [
  ...Object.getOwnPropertyNames(Object.prototype),
  ...['__proto__', '__proto__', 'constructor', 'prototype', 'length', 'size', 'then', 'toJSON'],
  ...['undefined', 'null', 'true', 'false', '[object Object]', 'value', 'key', 'children', 'end'],
  ...['root', 'data', 'next', 'parent', 'isEnd', 'leaf', 'word', '_value', '__value__', '$$', ''],
];
const numerals = [
  ...'0 -0 00 1 01 1.0 +1 1e0 2 9 10 11 100 -1 -2 0x10 16 .5 0.5 NaN Infinity'.split(' '),
  ...['', ' 1', '4294967294', '4294967295', '4294967296', '9007199254740992', '9007199254740993'],
];
const thueMorse = (letters: string): string =>
  Array.from({ length: 256 }, (_, i) => letters[i.toString(2).replaceAll('0', '').length % 2]).join(
    '',
  );
/** Pieces that collide under times 31, 33 or 37, and under any odd multiplier, from any start. */
const collisions = [
  ['Aa', 'BB'],
  ['ab', 'bA'],
  ['af', 'bA'],
  [thueMorse('ab'), thueMorse('ba')],
];
/** Where UTF-8 and UTF-16 order differently, and what a naive bound on a prefix is made of. */
export const utf8Edges = [
  '\0',
  '\x7f',
  '\xff',
  '\ud7ff',
  '\ue000',
  '\uffff',
  '\u{10000}',
  '\u{1f600}',
  '\u{10ffff}',
];
export const byteEdges = ['\0', '\x01', '\x7f', '\x80', '\xfe', '\xff'];

/** Strings of the pieces, just long enough for there to be a few times `size` of them. */
function words(random: Random, size: number, pieces: Alphabet): () => string {
  const needed = Math.ceil(Math.log(size * 1.5) / Math.log(Math.max(2, pieces.length)));
  const most = Math.max(2, needed + random.skewedBelow(4));
  const least = random.pick([0, 0, 1, 1, 1, most]);
  // A large run must mostly draw long strings, since there are few short ones.
  const short = size > 40 ? 0.15 : 1;
  return () => {
    const length = random.chance(short) ? random.between(least, most) : most;
    return spell(random, pieces, length);
  };
}

function spell(random: Random, pieces: Alphabet, length: number): string {
  let word = '';
  for (let i = 0; i < length; i++) word += random.pick(pieces);
  return word;
}

function some(random: Random, items: Alphabet, most: number): string[] {
  return Array.from({ length: random.between(1, most) }, () => random.pick(items));
}

/** Keys that share a stem of this length, and differ after it, before it or inside it. */
function stemmed(random: Random, size: number, length: number): () => string {
  const stem = random.chance(0.7) ? 'a'.repeat(length) : spell(random, 'abc', length);
  const cut = random.pick([length, length, length, 0, random.below(length + 1)]);
  const tail = words(random, size, random.pick(['ab', 'abc', '\0a\uffff']));
  return () => (random.chance(0.1) ? tail() : stem.slice(0, cut) + tail() + stem.slice(cut));
}

const over =
  (pieces: (random: Random) => Alphabet): Family<string> =>
  (random, size) =>
    words(random, size, pieces(random));

const overOneOf = (...alphabets: Alphabet[]): Family<string> =>
  over((random) => random.pick(alphabets));

const listed =
  (names: readonly string[]): Family<string> =>
  (random, size) => {
    const chosen = random.sample(names, size + 2);
    const extra = words(random, size, 'a0./');
    return () => {
      const name = random.pick(chosen);
      if (random.chance(size > 40 ? 0.1 : 0.7)) return name;
      return random.chance(0.5) ? name + extra() : extra() + name;
    };
  };

export const stringFamilies: Record<string, Family<string>> = {
  twoLetters: over(() => 'ab'),
  threeLetters: over(() => 'abc'),
  someLetters: over((random) => random.sample(lowerCase, random.between(2, 6))),
  lowerCase: over(() => lowerCase),
  longEdges: over((random) => [0, 1, 2].map(() => spell(random, 'abc', random.between(1, 6)))),
  lastUnit: overOneOf('a\uffff', 'ab\uffff', '\ufffe\uffff\0'),
  nul: over((random) => ['a', '\0', ...some(random, ['b', '\x01'], 1)]),
  edgeUnits: over((random) => ['a', ...some(random, edgeUnits, 4)]),
  surrogates: over((random) => [
    ...some(random, surrogates, 3),
    ...some(random, ['\ue000', '\uffff', 'a'], 2),
  ]),
  markers: over((random) => ['a', ...some(random, punctuation, 3)]),
  separators: over((random) => ['a', ...some(random, '/.-:_ ,|', 2), random.pick(['b', '0'])]),
  printable: over(() => printable),
  lookAlikes: overOneOf(...lookAlikes),
  accents: overOneOf(
    ['\u00e9', 'e\u0301'],
    ['\u00c5', '\u212b', 'A\u030a'],
    ['\uac00', '\u1100\u1161'],
  ),
  collisions: overOneOf(...collisions),
  reservedNames: listed(reservedNames),
  numerals: listed(numerals),

  chain(random, size) {
    const length = Math.min(size + 2, random.pick([40, 300, 1100]));
    const spine = spell(random, random.pick(['a', 'ab', lowerCase]), length);
    const twig = words(random, Math.ceil(size / length) * 2, 'abz');
    const twigs = size > length ? 0.8 : random.pick([0, 0.3]);
    return () => spine.slice(0, random.below(length + 1)) + (random.chance(twigs) ? twig() : '');
  },

  sharedStem(random, size) {
    const power = 2 ** random.between(2, size > 400 ? 6 : 11);
    return stemmed(random, size, power - random.below(4));
  },

  /** Keys, and so edges of a trie, whose whole length is at or beside a power of two. */
  roundLengths(random, size) {
    const head = words(random, size / 4, 'ab');
    const isNested = size <= 20 && random.chance(0.5);
    return () => {
      const power =
        size > 400 ? random.between(3, 6) : random.pick([3, 4, 5, 6, 7, 8, 8, 8, 9, 10]);
      return (isNested ? '' : head()).padEnd(2 ** power + random.between(-2, 2), 'c');
    };
  },

  /** Many children under one node, taken in turn so that a whole block of units is reached. */
  fanOut(random, size) {
    const stem = random.pick(['', 'a', 'ab']);
    const width = random.pick([size, size, size + 1, Math.ceil(size / 3) + 1]);
    const first = Math.min(
      random.pick([0, 0, 0x20, 0x61, 0xf0, 0x4e00, 0xd7f0, 0xffff]),
      0x10000 - width,
    );
    const tail = width >= size ? () => '' : words(random, 4, 'ab');
    let turn = 0;
    return () => stem + unit(first + (turn++ % width)) + tail();
  },

  counters(random, size) {
    const radix = random.pick([10, 10, 10, 2, 16]);
    const stem = random.pick(['', '', 'k', 'key-']);
    const width = random.pick([0, 0, (size * 2).toString(radix).length, 8, 16, 32]);
    return () => {
      const digits = random.below(size * 2 + 10).toString(radix);
      return stem + digits.padStart(width, '0');
    };
  },

  segments(random, size) {
    const [lead, separator] = random.pick([
      ['/', '/'],
      ['', '/'],
      ['', '.'],
      ['', ':'],
      ['', ' '],
    ]);
    const names = random.pick([
      ['a', 'ab', 'b'],
      ['0', '1', '10', '255'],
      ['a', 'a-b', 'a0', ''],
    ]);
    const pieces = names.map((name) => separator + name);
    const path = random.chance(0.25) ? () => spell(random, pieces, 4) : words(random, size, pieces);
    return () => lead + path().slice(1);
  },

  scattered(random) {
    const pieces = random.pick([lowerCase, unitsFrom(0x41, 26), 'ACGT', '0123456789abcdef']);
    const fixed = random.pick([0, 0, random.between(1, 40)]);
    return () => spell(random, pieces, fixed || random.between(1, 14));
  },
};

export const utf8Family = over((random) => [
  ...[random.pick(['a', '\uffff']), random.pick(['\u{1f600}', '\u{10ffff}'])],
  ...some(random, utf8Edges, 2),
]);

/** Each unit stands for a byte. */
export const byteFamily = over((random) => [
  '\0',
  '\xff',
  ...random.sample(byteEdges, random.below(3)),
]);

/** Strings that are each a prefix of the next. */
export const deepFamily: Family<string> = (random, size) => {
  const spine = random.pick(['a', 'ab', 'a/']).repeat(size);
  let turn = 0;
  return () => spine.slice(0, 1 + (turn++ % size));
};

/** Strings of thousands of units, where lengths outgrow 16 bits and engines change their hashing. */
export const longFamily: Family<string> = (random, size) => {
  const power = random.pick([4096, 16384, 32768, 65536, 65536, 65536]);
  return stemmed(random, size, power + random.between(-2, 3));
};

/** Strings whose hashes are as good as random, under any hash. */
export const randomFamily: Family<string> = (random) => () =>
  (36 ** 9 + random.below(35 * 36 ** 9)).toString(36);
