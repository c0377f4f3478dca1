import { builtInDataset } from '../benchmarks/datasets/built-in.ts';
import { type Dataset, sampleDown } from '../benchmarks/datasets/dataset.ts';
import { profileOf } from '../benchmarks/datasets/profile.ts';
import type { DatasetLabel } from '../benchmarks/results/schema.ts';
import { CannotRun } from '../support/errors.ts';
import { formatCount } from '../support/numbers.ts';
import { keyFileFlags } from './key-files/options.ts';
import type { MeasuringFlags } from './measuring-options.ts';
import { tell } from './output.ts';

type FoundKeys = Dataset & Pick<DatasetLabel, 'name' | 'origin' | 'notes'> & { duplicates: number };

const usualGeneratedSize = 100_000;
/** Every query is a copy of a key, and a script holds thousands. */
const longestMeanLength = 20_000;
/** Unless a size is given, long keys are sampled down to this many units for each key allowed. */
const unitsPerKey = 200;

/** The keys that the options ask for: `most` at most, unless `--size` says otherwise. */
export async function chooseDataset(
  options: MeasuringFlags,
  most: number,
): Promise<{ dataset: Dataset; label: DatasetLabel }> {
  const found =
    options.keys === undefined ? builtIn(options, most) : await fromFile(options.keys, options);
  const { name, origin, keyType, keys } = found;
  const length = meanLength(found);
  if (length > longestMeanLength) {
    throw new CannotRun(
      `the keys in ${name} average ${formatCount(length)} characters, and mapcheck measures up to ${formatCount(longestMeanLength)}; check how the file is read with mapcheck keys`,
    );
  }
  const wanted = options.size ?? Math.floor(most / Math.max(1, length / unitsPerKey));
  const dataset = sampleDown({ keyType, keys }, wanted, options.seed);
  const size = dataset.keys.length;
  const sampling = sizeNotes(size, keys.length, options.size);
  for (const note of sampling) tell(note);
  const notes = [...found.notes, ...sampling];
  const profile = profileOf(keys, found.duplicates);
  return { dataset, label: { name, origin, keyType, size, profile, notes } };
}

export function refuseKeyFileFlags(options: MeasuringFlags): void {
  const [flag] = keyFileFlags(options);
  if (flag) throw new CannotRun(`${flag} says how to read a key file; name one with --keys`);
}

function builtIn(options: MeasuringFlags, most: number): FoundKeys {
  refuseKeyFileFlags({ ...options, keyType: undefined });
  const name = options.dataset ?? (options.keyType === 'number' ? 'floats' : 'words');
  const isReal = name === 'words';
  const size = isReal ? Infinity : (options.size ?? Math.min(most, usualGeneratedSize));
  const dataset = builtInDataset(name, size, options.seed);
  if (options.keyType !== undefined && options.keyType !== dataset.keyType) {
    throw new CannotRun(`the ${name} dataset has ${dataset.keyType} keys; leave out --key-type`);
  }
  return { ...dataset, name, origin: isReal ? 'real' : 'generated', notes: [], duplicates: 0 };
}

async function fromFile(path: string, options: MeasuringFlags): Promise<FoundKeys> {
  const { loadKeyFile } = await import('./key-files/load.ts');
  const file = await loadKeyFile(path, options);
  return { ...file, origin: 'file', notes: [`Read as ${file.readAs}.`, ...file.notes] };
}

function meanLength({ keys, keyType }: Dataset): number {
  if (keyType === 'number') return 1;
  return keys.reduce<number>((sum, key) => sum + String(key).length, 0) / keys.length;
}

function sizeNotes(size: number, available: number, asked: number | undefined): string[] {
  const all = formatCount(available);
  if (size < available) {
    const sampled = `Measured on a random sample of ${formatCount(size)} of the ${all} keys`;
    return [
      asked === undefined ? `${sampled}; --size ${available} takes them all.` : `${sampled}.`,
    ];
  }
  return (asked ?? 0) > available ? [`There are only ${all} keys, so all were measured.`] : [];
}
