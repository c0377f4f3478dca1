import { type Collector, isBlank } from './collector.ts';
import { tooLong } from './limits.ts';
import { Problem } from './problem.ts';

export const lineEnd = /\r\n?|\n/;

/** Reads one key a line. Everything on the line is the key. */
export async function readLines(text: AsyncIterable<string>, keys: Collector): Promise<void> {
  const { column, header, skipLines = 0 } = keys.options;
  if (column !== undefined) throw new Problem('has no columns as text; drop --column or --format');
  let headerAhead = header === true;
  let line = skipLines;
  const take = (key: string): void => {
    line++;
    if (key.length > keys.limits.recordLength) throw tooLong(line, keys.limits, oneKeyALine);
    if (isBlank(key)) return;
    if (!headerAhead) keys.add(key, line);
    headerAhead = false;
  };
  let unfinished = '';
  for await (const chunk of text) {
    const lines = chunk.split(lineEnd);
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    // Each line is a slice that points into the chunk. Copies sort five times as fast.
    structuredClone(lines).forEach(take);
    if (unfinished.length > keys.limits.recordLength) break;
  }
  take(unfinished);
}

const oneKeyALine = 'put one key on each line, or name the format with --format';

/** The same text after its first `skipped` lines, in chunks that never split a CRLF. */
export async function* fromLine(text: AsyncIterable<string>, skipped = 0): AsyncGenerator<string> {
  let toSkip = skipped;
  let held = '';
  for await (const next of text) {
    let chunk = held + next;
    held = chunk.endsWith('\r') ? '\r' : '';
    if (held) chunk = chunk.slice(0, -1);
    for (; toSkip > 0 && chunk !== ''; ) {
      const end = lineEnd.exec(chunk);
      chunk = end ? chunk.slice(end.index + end[0].length) : '';
      if (end) toSkip--;
    }
    yield chunk;
  }
  yield held;
}
