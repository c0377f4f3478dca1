import { extname } from 'node:path';
import { filled } from './cells.ts';
import { findDrawn } from './drawn.ts';
import { lineEnd } from './lines.ts';
import { Problem } from './messages.ts';
import type { KeyFileOptions } from './options.ts';

type KeyFormat = NonNullable<KeyFileOptions['format']>;

const byExtension: Record<string, KeyFormat> = {
  '.csv': 'csv',
  '.psv': 'csv',
  '.tsv': 'tsv',
  '.tab': 'tsv',
  '.json': 'json',
  '.jsonl': 'jsonl',
  '.ndjson': 'jsonl',
};

/** The format that the flag or the extension names. */
export function namedFormat(path: string, options: KeyFileOptions): KeyFormat | undefined {
  return options.format ?? byExtension[extname(path).toLowerCase()];
}

/** The flags decide, then the extension, then the start of the text. */
export function chooseFormat(path: string, head: string, options: KeyFileOptions): KeyFormat {
  if (options.split !== undefined) return 'text';
  if (options.format === undefined && /^\s*```\w*[\r\n]/.test(head)) {
    throw new Problem('starts with a Markdown code fence; remove its first and last lines');
  }
  const named = options.fieldNames ? 'json' : namedFormat(path, options);
  if (named !== undefined) return named;
  if (options.delimiter !== undefined) return 'csv';
  const isText = options.unescape || (/\.txt$/i.test(path) && options.column === undefined);
  if (!isText && looksLikeJson(head)) return 'json';
  return options.column !== undefined || startsWithDrawnTable(head) ? 'csv' : 'text';
}

/** As `find -print0` writes its paths. A stray NUL among lines is part of a key. */
export function isNulSeparated(head: string): boolean {
  const ends = head.split(lineEnd).length - 1;
  return head.split('\0').length - 1 > ends || head.endsWith('\0');
}

function startsWithDrawnTable(head: string): boolean {
  const lines = head.split(lineEnd, 200);
  const drawn = findDrawn(lines);
  // A list of words may have a rule in it too, so one column must start at the very top.
  const { names = [], at = 0 } = drawn?.header ?? {};
  const isTitled = lines.slice(0, at).some((line) => /\p{L}/u.test(line));
  return drawn !== undefined && (names.length > 1 || !isTitled);
}

/** Keys such as `[::1]:80` and `{3F2504E0}` start with a bracket too, so one character is too few. */
export function looksLikeJson(text: string): boolean {
  const head = text.replace(/^(\/\/ .*[\r\n]+)+/, '');
  if (/^\s*(\{\s*"|\[\s*(["{]|\[\s*["\d-]|\]\s*$|-?\d[\d.eE+-]*\s*(,|\]\s*$)))/.test(head))
    return true;
  const lines = firstLines(head);
  return lines.length > 0 && lines.every((line) => /^"([^"\\]|\\["\\/bfnrtu])*"$/.test(line));
}

function firstLines(head: string): string[] {
  const lines = head.slice(0, 20_000).split(lineEnd);
  if (head.length > 20_000) lines.pop();
  return filled(lines).slice(0, 30);
}
