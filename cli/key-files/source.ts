import { createReadStream, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { checkHeap, type Limits, tooLarge, tooManyKeys } from './limits.ts';
import { Problem } from './messages.ts';

export const standardInput = '-';

export function openSource(path: string, limits: Limits): Readable {
  if (path !== standardInput) {
    if (statSync(path).size > limits.fileBytes) throw tooLarge(limits);
    return createReadStream(path, { highWaterMark: 2 ** 18 });
  }
  if (process.stdin.isTTY) throw new Problem('is a terminal; pipe the keys in, or name a file');
  return process.stdin;
}

/** The size of a pipe is known only by reading it. */
export async function* withinLimits(source: Readable, limits: Limits): AsyncGenerator<Buffer> {
  let bytes = 0;
  for await (const chunk of source) {
    bytes += chunk.length;
    if (bytes > limits.fileBytes) throw tooLarge(limits);
    checkHeap(limits);
    yield chunk;
  }
}

/** Counting lines is far quicker than parsing rows, so a table beyond the limit is refused early. */
export async function refuseTooManyRows(path: string, limits: Limits): Promise<void> {
  if (path === standardInput || statSync(path).size < limits.keys * 2) return;
  let rows = 0;
  for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 })) {
    let previous = -1;
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) {
      // Blank lines do not count. Very short ones are missed here, and counted when they are read.
      if (at - previous > 4) rows++;
      previous = at;
    }
    if (rows > limits.keys + roomForTitles) throw tooManyKeys(limits);
  }
}

const roomForTitles = 100;

/** Looks at the first `length` units of a stream without using them up: a pipe is read only once. */
export async function peek<T extends { length: number }>(
  stream: AsyncGenerator<T>,
  length: number,
): Promise<{ head: T[]; all: AsyncIterable<T> }> {
  const head: T[] = [];
  for (let held = 0; held < length; ) {
    const next = await stream.next();
    if (next.done) break;
    head.push(next.value);
    held += next.value.length;
  }
  async function* all(): AsyncGenerator<T> {
    yield* head;
    yield* stream;
  }
  return { head, all: all() };
}
