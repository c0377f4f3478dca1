import { basename } from 'node:path';
import type { Readable } from 'node:stream';
import { CannotRun, fileError } from '../../support/errors.ts';
import { Collector, type Keys } from './collector.ts';
import { Decoder } from './decode.ts';
import { chooseFormat, doubtAboutText } from './format.ts';
import { readJson } from './json.ts';
import { defaultLimits, type Limits } from './limits.ts';
import { fromLine, readLines } from './lines.ts';
import { refuseKnownKinds } from './not-text.ts';
import type { KeyFileOptions } from './options.ts';
import { peek } from './peek.ts';
import { Problem } from './problem.ts';
import { openSource, refuseTooManyRows, standardInput, withinLimits } from './source.ts';
import { readTable } from './table.ts';

/** The distinct keys in order, and how they were read. Only `keys` holds any key. */
export type KeyFile = Keys & {
  name: string;
  duplicates: number;
  /** Such as `semicolon-separated, column 2, UTF-8`. */
  readAs: string;
  /** What was assumed or left out, and the flag that changes it. */
  notes: string[];
};

const headLength = 2 ** 16;

/** Streams the keys of a file, or of standard input where `path` is `-`. */
export async function readKeyFile(
  path: string,
  options: KeyFileOptions = {},
  limits: Limits = defaultLimits,
): Promise<KeyFile> {
  const shown = path === standardInput ? 'standard input' : path;
  let source: Readable | undefined;
  try {
    source = openSource(path, limits);
    return { name: basename(shown), ...(await read(path, source, options, limits)) };
  } catch (error) {
    if (error instanceof Problem) throw new CannotRun(`${shown} ${error.message}`);
    throw error instanceof Error && 'syscall' in error ? fileError('read', shown, error) : error;
  } finally {
    source?.destroy();
  }
}

async function read(
  path: string,
  source: Readable,
  options: KeyFileOptions,
  limits: Limits,
): Promise<Keys & Pick<KeyFile, 'duplicates' | 'readAs' | 'notes'>> {
  const bytes = await peek(withinLimits(source, limits), headLength);
  const start = Buffer.concat(bytes.head).subarray(0, headLength);
  if (options.format === undefined) refuseKnownKinds(path, start);
  const decoder = new Decoder(start, options.encoding);
  const text = await peek(fromLine(decoder.decode(bytes.all), options.skipLines), 4 * headLength);
  const head = text.head.join('');
  const format = chooseFormat(path, head, options);
  const collector = new Collector({ ...options, format }, limits);
  let layout = 'text, one key a line';
  if (format === 'json' || format === 'jsonl') layout = await readJson(text.all, head, collector);
  else if (format === 'text') {
    const doubt = options.format === undefined ? doubtAboutText(head) : undefined;
    if (doubt !== undefined && options.keyType !== 'number') collector.notes.push(doubt);
    await readLines(text.all, collector);
  } else {
    await refuseTooManyRows(path, limits);
    layout = await readTable(text.all, head, collector);
  }
  if (collector.count === 0) throw noKeys(start, collector);
  const found = collector.finish();
  const assumed = `Assumed ${decoder.name}, since the file is not UTF-8; --encoding names another.`;
  return {
    ...found,
    duplicates: collector.count - found.keys.length,
    readAs: `${layout}, ${decoder.name}`,
    notes: decoder.assumed ? [assumed, ...collector.notes] : collector.notes,
  };
}

function noKeys(start: Buffer, { missing }: Collector): Problem {
  if (missing > 0) return new Problem('has no keys in that column; choose another with --column');
  return new Problem(
    `${start.length === 0 ? 'is empty' : 'has no keys'}; give a file with at least one key`,
  );
}
