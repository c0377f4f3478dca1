import { counted } from '../../support/numbers.ts';
import { looksLikeData, rowCount, share } from './cells.ts';
import { looksLikeJson } from './format.ts';
import type { Ledger } from './ledger.ts';
import { excerpt } from './messages.ts';
import { plainNumber } from './numbers.ts';
import { delimiterNames } from './options.ts';

/** A kind of line that is seldom meant as a key. */
interface Oddity {
  pattern: RegExp;
  /** Where nearly all keys match this, such a line is like the rest, and gets no note. */
  usual?: RegExp;
  note(keys: string, example: string): string;
}

const oddities: Oddity[] = [
  {
    pattern: /^\s*(?:(?:#+|\/\/+|;+|--|[!%]|\/\*+)\s+\S|(?:#|\/\/)\S*\s+\S|#\w+=)/,
    note(keys, example) {
      const mark = /\/\/|--|\S/.exec(example)?.[0];
      return `Kept ${keys} with a comment mark; --exclude '^\\s*${mark}' leaves out comments.`;
    },
  },
  {
    pattern: /\S\s+# /,
    note: (keys) =>
      `Kept what may be a comment after ${keys}; --delimiter space --column 1 cuts it off.`,
  },
  {
    pattern: /^(?!\.?\/?$)[ -/:-@[-`{-~─-╿]+$|^-\[ RECORD /,
    usual: /^.{1,2}$/,
    note: (keys) => `Kept ${keys} of only punctuation; --exclude '^\\W+$' leaves out such rules.`,
  },
  {
    pattern: /^\s*(?:\\N|NULL|\(nil\)|\(null\)|<NA>|#N\/A)$/,
    usual: /^[A-Z]+$/,
    note: (keys) => `Kept ${keys} that may stand for NULL; --exclude PATTERN leaves out a key.`,
  },
  {
    pattern: /\\(?:x[\da-f]{2}|[0-3][0-7]{2}|[tn"\\])|^\s*\d+\) "/,
    usual: /^[^"]*\\[^xtn"\d]|^[A-Z]:\\/,
    note: (keys) => `Kept the quotes and escapes in ${keys}; --unescape decodes a client's output.`,
  },
  {
    // biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with ESC
    pattern: /\x1b\[/,
    note: (keys) => `Kept the colour codes in ${keys}; export the keys again without colour.`,
  },
  {
    pattern: /^\s|\s$/,
    note: (keys) => `Kept the white space around ${keys}; --trim removes it.`,
  },
];

const anyOddity = new RegExp(oddities.map(({ pattern }) => pattern.source).join('|'));
const isNoComment = (key: string): boolean => !oddities[0].pattern.test(key);

/** Says which keys are unlike the rest, and which flag settles it. It changes none of them. */
export function noteOddKeys(keys: string[], ledger: Ledger): void {
  const step = Math.ceil(keys.length / 200);
  const sample = Array.from({ length: keys.length / step }, (_, i) => keys[i * step]);
  const suspects = keys.filter((key) => anyOddity.test(key));
  for (const { pattern, usual, note } of oddities) {
    const found = suspects.filter((key) => pattern.test(key));
    if (found.length === 0 || (usual && share(sample, (key) => usual.test(key)) > 0.8)) continue;
    const text = note(counted(found.length, 'key'), found[0]);
    const settled = ledger.options.unescape && text.includes('--unescape');
    if (!settled) ledger.note(text, `Such as ${excerpt(found[0])}`);
  }
  if (keys.length >= 3) noteOddEnds(keys, sample.filter(isNoComment), ledger);
}

/** A title, a header or a footer shows as a first or last key that is unlike those between. */
function noteOddEnds(keys: string[], sample: string[], ledger: Ledger): void {
  const others = (key: string): string[] => sample.filter((it) => it !== key).slice(-50);
  const isProse = (key: string): boolean =>
    /\S\s+\S+\s+\S|[:\d]\s+\S|^[A-Z]\S*\s+\d/.test(key) &&
    share(others(key), (it) => !/\S\s+\S/.test(it)) >= 0.75;
  const isName = (key: string): boolean =>
    !looksLikeData(key) &&
    /^\p{L}[\p{L} _-]*$/u.test(key) &&
    share(others(key), looksLikeData) > 0.9;
  const [first] = keys;
  if (isNoComment(first) && (isProse(first) || isName(first))) {
    const fix = 'if it is a title or a header, add --skip-lines N';
    ledger.note(`The first key is unlike the rest; ${fix}.`, `It is ${excerpt(first)}`);
  }
  const last = keys
    .slice(-2)
    .findLast((it) => rowCount.test(it) || (isNoComment(it) && isProse(it)));
  const fix = 'if it is a footer or a row count, add --exclude PATTERN';
  if (last) ledger.note(`A key at the end is unlike the rest; ${fix}.`, `It is ${excerpt(last)}`);
}

/** Says when whole lines, taken as keys, all share a structure that a flag would take apart. */
export function noteHiddenStructure(keys: string[], ledger: Ledger): void {
  const lines = keys.filter((key, i) => i < 500 && !anyOddity.test(key.trim())).slice(-30);
  const advice = keys.length > 1 && structureOf(lines, keys);
  if (!advice) return;
  ledger.note(
    `Each whole line is a key; if ${advice}.`,
    `Such as ${excerpt(lines.at(-1) ?? keys[0])}`,
  );
}

function structureOf(lines: string[], keys: string[]): string | undefined {
  const most = (pattern: RegExp): boolean => share(lines, (line) => pattern.test(line)) > 0.7;
  if (looksLikeJson(keys.slice(0, 30).join('\n'))) return 'this is JSON, add --format json';
  if (most(/^".*"$/)) return 'the quotes are no part of it, add --unescape';
  const flagged = share(lines, (line) => /^[^\s/]+\/[^\s/.]+(\s|$)/.test(line));
  if ((/^\d+$/.test(keys[0].trim()) && flagged > 0.1) || most(/^\p{Ll}+\/[A-Z]+$/u)) {
    return 'this is a dictionary with flags, add --delimiter / --column 1 --skip-lines 1 --no-header --ragged';
  }
  if (most(/[,;\t|]/)) return 'this is a table, choose a column with --column';
  const words = lines.map((line) => line.trim().split(/\s+/));
  const hasDataAt = (i: number): boolean =>
    share(words, (it) => it.length > 1 && /^[-*+]$|^[\d.:)]+$|\d{3}/.test(it.at(i) ?? '')) > 0.7;
  if (![0, 1, -1].some(hasDataAt) && !most(/\S {2,}\S/)) return undefined;
  return 'spaces separate columns, add --delimiter space and --column';
}

/** What is worth saying about the distinct keys of any file. */
export function noteOnAll(keys: (string | number)[], ledger: Ledger): void {
  if (keys.length === 1) {
    const [key] = keys.map(String);
    const mark = [...delimiterNames].find(([it]) => key.includes(it))?.[1];
    const fix = mark ? `if it is a list, add --split ${mark}` : 'check --column and --format';
    ledger.note(`There is only one key; ${fix}.`, `It is ${excerpt(key)}`);
  }
  if (ledger.options.keyType === undefined && keys.every((key) => plainNumber.test(`${key}`))) {
    ledger.note('The keys are read as strings; --key-type number orders them by value.');
  }
}
