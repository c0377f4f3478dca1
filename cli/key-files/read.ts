import { basename } from 'node:path';
import type { Readable } from 'node:stream';
import { CannotRun, fileError } from '../../support/errors.ts';
import { visible } from '../../support/visible.ts';
import { Decoder } from './decode.ts';
import { chooseFormat, isNulSeparated, namedFormat } from './format.ts';
import { readJson } from './json.ts';
import { Ledger, type Reason } from './ledger.ts';
import { defaultLimits, type Limits } from './limits.ts';
import { fromLine, readLines } from './lines.ts';
import { Problem } from './messages.ts';
import { refuseKnownKinds } from './not-text.ts';
import { noteHiddenStructure, noteOddKeys, noteOnAll } from './oddities.ts';
import type { KeyFileOptions } from './options.ts';
import { sortDistinct } from './sort.ts';
import { openSource, peek, refuseTooManyRows, standardInput, withinLimits } from './source.ts';
import { readTable } from './table.ts';

type SortedKeys = { keyType: 'string'; keys: string[] } | { keyType: 'number'; keys: number[] };

/** The distinct keys in order, and how they were read. Only `keys` holds any key. */
export type KeyFile = SortedKeys & {
  name: string;
  duplicates: number;
  /** Such as `semicolon-separated, column 2, UTF-8`. */
  readAs: string;
  /** What was assumed or left out, and the flag that changes it. */
  notes: string[];
  /** How many lines, rows or JSON items gave no key, for each reason. */
  leftOut: Partial<Record<Reason, number>>;
};

/** What quotes the file, and so is for the terminal only. */
export interface KeyPreview {
  /** The first few keys, in the order of the file. */
  firstKeys: (string | number)[];
  /** The notes, each with a row that it is about. */
  shownNotes: string[];
}

const headLength = 2 ** 16;

/** Streams the keys of a file, or of standard input where `path` is `-`. */
export async function readKeyFile(
  path: string,
  options: KeyFileOptions = {},
  limits: Limits = defaultLimits,
): Promise<KeyFile & KeyPreview> {
  const shown = path === standardInput ? 'standard input' : path;
  let source: Readable | undefined;
  try {
    source = openSource(path, limits);
    return summarise(basename(shown), await read(path, source, new Ledger(options, limits)));
  } catch (error) {
    if (error instanceof Problem) throw new CannotRun(`${shown} ${error.message}`);
    throw error instanceof Error && 'syscall' in error ? fileError('read', shown, error) : error;
  } finally {
    source?.destroy();
  }
}

type Reading = { ledger: Ledger; layout: string; decoder: Decoder };

async function read(path: string, source: Readable, ledger: Ledger): Promise<Reading> {
  const { options, limits } = ledger;
  const bytes = await peek(withinLimits(source, limits), headLength);
  const start = Buffer.concat(bytes.head).subarray(0, headLength);
  if (options.format === undefined) refuseKnownKinds(path, start);
  if (start.length === 0) throw new Problem('is empty; give a file with at least one key');
  const decoder = new Decoder(start, options.encoding);
  const text = await peek(fromLine(decoder.decode(bytes.all), options.skipLines), 4 * headLength);
  const head = text.head.join('');
  const named = namedFormat(path, options);
  const split =
    options.split ?? (!named?.startsWith('json') && isNulSeparated(head) ? '\0' : undefined);
  const format = chooseFormat(path, head, { ...options, split });
  // JSON says exactly what its keys are, so they raise no doubts.
  if (format === 'json' || format === 'jsonl')
    return { ...(await readJson(text.all, head, ledger)), decoder };

  if (format !== 'text') await refuseTooManyRows(path, limits);
  const layout = await (format === 'text'
    ? readLines(text.all, ledger, split)
    : readTable(text.all, head, ledger, named));
  const keys = ledger.stringKeys();
  noteOddKeys(keys, ledger);
  if (named === undefined && /one (key|column)/.test(layout)) noteHiddenStructure(keys, ledger);
  return { ledger, layout, decoder };
}

function summarise(name: string, { ledger, layout, decoder }: Reading): KeyFile & KeyPreview {
  const { options, numbers, count } = ledger;
  const leftOut = ledger.leftOut();
  if (count === 0) {
    if (leftOut.excluded) throw new Problem('has no keys but those that --exclude leaves out');
    if (leftOut.noKey)
      throw new Problem('has no keys in that column; choose another with --column');
    throw new Problem('has no keys; give a file with at least one key');
  }
  const assumed = numbers.finish();
  if (decoder.assumed)
    assumed.push(`Assumed ${decoder.name}, since the file is not UTF-8; --encoding names another.`);
  const strings = ledger.stringKeys();
  const firstKeys = [...strings.slice(0, 5), ...numbers.values.slice(0, 5)];
  // Sorting finds the duplicates in less memory than a `Set` would.
  const sorted: SortedKeys =
    options.keyType === 'number'
      ? { keyType: 'number', keys: distinctNumbers(numbers.values) }
      : { keyType: 'string', keys: sortDistinct(strings) };
  noteOnAll(sorted.keys, ledger);
  const notes = [...assumed.map((text) => ({ text, example: '' })), ...ledger.notes()];
  return {
    ...sorted,
    name,
    duplicates: count - sorted.keys.length,
    readAs: `${layout}, ${decoder.name}`,
    notes: notes.map(({ text }) => text),
    leftOut,
    firstKeys,
    shownNotes: notes.map(({ text, example }) => visible(example ? `${text} ${example}` : text)),
  };
}

function distinctNumbers(values: number[]): number[] {
  const sorted = Float64Array.from(values).sort();
  return Array.from(sorted.filter((value, i) => value !== sorted[i - 1]));
}
