import { Random } from '../../support/random.ts';

/**
 * Keys that are worked out from their position, in order. Ten million of them cost no sort to
 * make, and the right answers can be found without holding any.
 */
export interface KeySequence {
  size: number;
  keyAt(index: number): string;
}

/** The choices for each part of a key. All but the last end in a separator, so they sort alone. */
type Parts = (random: Random) => string[][];

function numbered(count: number, text: (n: number) => string): string[] {
  return Array.from({ length: count }, (_, n) => text(n));
}

const hexByte = (n: number): string => (n & 0xff).toString(16).padStart(2, '0');

const ipAddresses: Parts = () => ['.', '.', '.', ''].map((end) => numbered(256, (n) => n + end));

const hostNames: Parts = (random) => {
  const syllable = (): string => random.pick('bcdfghklmnprstvz') + random.pick('aeiou');
  return [
    numbered(5000, () => `${syllable()}${syllable()}${syllable()}-`),
    ['api', 'cache', 'db', 'edge', 'log', 'mail', 'queue', 'web'].map((role) => `${role}-`),
    numbered(1000, (n) => `${n}.`),
    ['ap', 'eu', 'us'].map((region) => `${region}.example`),
  ];
};

const macAddresses: Parts = (random) => [
  numbered(2000, () => numbered(3, () => `${hexByte(random.below(256))}:`).join('')),
  ...[':', ':', ''].map((end) => numbered(256, (n) => hexByte(n) + end)),
];

export const keySpaces = {
  'IP addresses': ipAddresses,
  'host names': hostNames,
  'MAC addresses': macAddresses,
} satisfies Record<string, Parts>;

export type KeySpace = keyof typeof keySpaces;

/** `size` distinct keys in order: one at random from each of as many equal stretches of a space. */
export function keySequence(space: KeySpace, size: number, seed: number): KeySequence {
  const random = new Random(seed, space);
  const parts = keySpaces[space](random).map((choices) => [...new Set(choices)].sort());
  const stretch = parts.reduce((product, choices) => product * choices.length, 1) / size;
  const offsets = Array.from({ length: 10_007 }, () => random.below(Math.floor(stretch)));
  const chosen = parts.map(() => '');
  return {
    size,
    keyAt(index) {
      let rest = Math.floor(index * stretch) + offsets[index % offsets.length];
      for (let part = parts.length - 1; part >= 0; part--) {
        const above = Math.floor(rest / parts[part].length);
        chosen[part] = parts[part][rest - above * parts[part].length];
        rest = above;
      }
      // Joined, not added, so that the key is one flat string, as a key read from a file is.
      return chosen.join('');
    },
  };
}

/** The positions of the first keys that start with `prefix`, which the key at `known` does. */
export function firstMatches(
  { size, keyAt }: KeySequence,
  prefix: string,
  known: number,
  limit: number,
): number[] {
  let first = known;
  for (let step = 2 ** 30; step >= 1; step /= 2) {
    if (first >= step && keyAt(first - step).startsWith(prefix)) first -= step;
  }
  const next = Array.from({ length: Math.min(limit, size - first) }, (_, i) => first + i);
  return next.filter((index) => keyAt(index).startsWith(prefix));
}
