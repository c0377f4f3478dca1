import { isBlank } from './cells.ts';
import type { Ledger } from './ledger.ts';
import { tooLong } from './limits.ts';
import { Problem } from './messages.ts';
import { delimiterNames } from './options.ts';

export const lineEnd = /\r\n?|\n/;

/** `end` is what ended the line, which matters inside a quoted cell. */
type TakeLine = (text: string, line: number, end: string) => void;

/** Hands over each line, without the byte-order mark that a joined file leaves at its start. */
export async function eachLine(
  chunks: AsyncIterable<string>,
  { options, limits }: Ledger,
  take: TakeLine,
  separator = lineEnd,
): Promise<void> {
  const keptSeparator = new RegExp(`(${separator.source})`);
  let line = options.skipLines ?? 0;
  let unfinished = '';
  const check = (text: string): void => {
    if (text.length <= limits.recordLength) return;
    throw tooLong(line + 1, limits, 'put one key on each line, or add --split or --format');
  };
  const finish = (text: string, end: string): void => {
    check(text);
    take(text.charCodeAt(0) === 0xfeff ? text.slice(1) : text, ++line, end);
  };
  for await (const chunk of chunks) {
    const parts = chunk.split(keptSeparator);
    parts[0] = unfinished + parts[0];
    unfinished = parts.pop() ?? '';
    for (let i = 0; i < parts.length; i += 2) finish(parts[i], parts[i + 1]);
    check(unfinished);
  }
  if (unfinished !== '') finish(unfinished, '');
}

/** Reads one key a line, or the keys between the marks of `split`. Says which it was. */
export async function readLines(
  text: AsyncIterable<string>,
  ledger: Ledger,
  split: string | undefined,
): Promise<string> {
  if (ledger.options.column !== undefined) {
    const fix =
      split === '\0' ? "make lines of its NULs with tr '\\0' '\\n'" : '--format or --split';
    throw new Problem(`has no columns as a list of keys; drop --column, or ${fix}`);
  }
  let headerAhead = ledger.options.header === true;
  const take: TakeLine = (key, line) => {
    if (isBlank(key)) ledger.leaveOut('blank', { line, text: key });
    else if (headerAhead) ledger.leaveOut('header', { line, text: key });
    else ledger.add(key, line);
    headerAhead &&= isBlank(key);
  };
  const mark = split?.replace(/[$(-+.?[-^{-}]/, '\\$&');
  // Between NULs a key may hold a line break, which is why tools offer them.
  const separator = split === '\0' ? /\0/ : mark && new RegExp(`${mark}|${lineEnd.source}`);
  await eachLine(text, ledger, take, separator || lineEnd);
  if (split === undefined) return 'text, one key a line';
  return `text, split at each ${delimiterNames.get(split) ?? split}`;
}

/** The same text after its first `skipped` lines, in chunks that never split a CRLF. */
export async function* fromLine(text: AsyncIterable<string>, skipped = 0): AsyncGenerator<string> {
  let toSkip = skipped;
  let held = '';
  for await (const next of text) {
    let chunk = held + next;
    held = chunk.endsWith('\r') ? '\r' : '';
    if (held) chunk = chunk.slice(0, -1);
    while (toSkip > 0 && chunk !== '') {
      const end = lineEnd.exec(chunk);
      chunk = end ? chunk.slice(end.index + end[0].length) : '';
      if (end) toSkip--;
    }
    yield chunk;
  }
  yield held;
}
