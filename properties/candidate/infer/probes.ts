import type { Probe } from './trial.ts';

/** No order of insertion, forwards or backwards, sorts these or any branch of their trie. */
export const words: Probe = {
  keyType: 'string',
  stored: ['m', 'tea', 'b', 'to', 'team', 'x', 'te', 'ta', 'do'],
  absent: ['t', 'a', 'c', 'teams', 'n', 'z'],
};

/** They sort otherwise as text. */
export const numbers: Probe = {
  keyType: 'number',
  stored: [10, 9, -2, 100, 2.5, 33, 7],
  absent: [8, -5, 9.5, 50, 200],
};

const letters = [...'abcdefghijk'];
export const manyWords: Probe = {
  keyType: 'string',
  stored: letters.flatMap((first) => letters.map((second) => `t${first}${second}`)),
  absent: ['t'],
};

/** UTF-16 puts the astral character first, and UTF-8 last. */
export const wideCharacters: Probe = {
  keyType: 'utf8',
  stored: ['\uff21', 'b', '\u{1f600}', 'a'],
  absent: ['c'],
};

/** Something that many libraries leave out by design, and the condition that avoids it. */
export interface Convention {
  field: 'acceptsKey' | 'acceptsValue';
  /** What is left out. */
  what: string;
  condition: string;
  probe: Partial<Probe>;
  /** It is a convention only where `set` throws. Silently losing it is a fault. */
  ifRefused?: true;
  /** It leaves out all that the later ones of its field do. */
  isBroad?: true;
}

function ofValue(value: unknown, what: string, condition: string): Convention {
  return { field: 'acceptsValue', what, condition, probe: { value: [value] } };
}

export const conventions: readonly Convention[] = [
  {
    field: 'acceptsKey',
    what: 'The empty key is',
    condition: "key !== ''",
    probe: { stored: ['m', '', 'b', 'x'], absent: ['a'] },
  },
  {
    field: 'acceptsKey',
    what: 'Keys beyond the letters a to z are',
    condition: '!/[^a-z]/.test(key)',
    probe: { stored: ['a', 'B', '9', '10', 'a b', '\u00e9', 'A', '-'], absent: ['b', 'e'] },
    isBroad: true,
  },
  {
    field: 'acceptsKey',
    what: 'Keys with half of a surrogate pair are',
    condition: 'key.isWellFormed()',
    probe: { stored: ['a', '\u{1f600}', 'b', '\ud83e'], absent: ['\ud83d'] },
  },
  ofValue(
    '\ud83d',
    'Strings with half of a surrogate pair are',
    'value?.isWellFormed?.() !== false',
  ),
  { ...ofValue('', 'The empty string as a value is', "value !== ''"), ifRefused: true },
  { ...ofValue(1, 'Values other than strings are', "typeof value === 'string'"), isBroad: true },
  { ...ofValue(false, 'Falsy values are', 'Boolean(value)'), ifRefused: true, isBroad: true },
  ofValue(undefined, 'The value undefined is', 'value !== undefined'),
  ofValue(null, 'The value null is', 'value !== null'),
];
