import { extname } from 'node:path';
import { isBlank } from './collector.ts';
import { lineEnd } from './lines.ts';
import type { KeyFileOptions } from './options.ts';
import { Problem } from './problem.ts';

export type Format = NonNullable<KeyFileOptions['format']>;

const byExtension: Record<string, Format> = {
  '.csv': 'csv',
  '.psv': 'csv',
  '.tsv': 'tsv',
  '.tab': 'tsv',
  '.json': 'json',
  '.jsonl': 'jsonl',
  '.ndjson': 'jsonl',
};

/** The flag decides, then the extension, then the start of the text. */
export function chooseFormat(path: string, head: string, options: KeyFileOptions): Format {
  if (options.format !== undefined) return options.format;
  if (/^\s*```\w*[\r\n]/.test(head)) {
    throw new Problem('starts with a Markdown code fence; remove its first and last lines');
  }
  const extension = extname(path).toLowerCase();
  if (extension in byExtension) return byExtension[extension];
  if (options.delimiter !== undefined) return 'csv';
  if (extension === '.txt' && options.column === undefined) return 'text';
  if (looksLikeJson(head)) return 'json';
  return options.column === undefined ? 'text' : 'csv';
}

/** What to tell the user when a file that is read as plain lines may have been meant otherwise. */
export function doubtAboutText(head: string): string | undefined {
  if (looksLikeJson(head)) return 'Each whole line is a key; if this is JSON, add --format json.';
  const lines = firstLines(head);
  const tabular = [',', ';', '\t'].some((mark) => lines.slice(-5).every((l) => l.includes(mark)));
  if (!tabular || lines.length < 2) return undefined;
  return 'Each whole line is a key; if this is a table, choose a column with --column.';
}

/** Keys such as `[::1]:80` and `{3F2504E0}` start with a bracket too, so one character is too few. */
function looksLikeJson(text: string): boolean {
  const head = text.replace(/^(\/\/ .*[\r\n]+)+/, '');
  if (/^\s*(\{\s*"|\[\s*(["{]|\[\s*["\d-]|\]\s*$|-?\d[\d.eE+-]*\s*(,|\]\s*$)))/.test(head))
    return true;
  const lines = firstLines(head);
  return lines.length > 0 && lines.every((line) => /^"([^"\\]|\\["\\/bfnrtu])*"$/.test(line));
}

function firstLines(head: string): string[] {
  const lines = head.slice(0, 20_000).split(lineEnd);
  if (head.length > 20_000) lines.pop();
  return lines.filter((line) => !isBlank(line)).slice(0, 30);
}
