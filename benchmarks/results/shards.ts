import { isDeepStrictEqual } from 'node:util';
import { CannotRun } from '../../support/errors.ts';
import type { RunLabel } from './schema.ts';

export interface Saved<R> {
  path: string;
  results: R;
}

const sameFlags = 'give every shard the same flags, --seed included';

/** The shards of one run, in order. A missing, repeated or mismatched one is refused. */
export function completeSet<R extends RunLabel & { kind: string }>(
  files: readonly Saved<R>[],
): Saved<R>[] {
  const whole = files.find(({ results }) => results.shard === undefined);
  if (whole !== undefined) {
    if (files.length === 1) return [whole];
    throw new CannotRun(
      `${whole.path} is a whole run, not a shard, and cannot be merged; give it alone`,
    );
  }
  refuseMismatch(files, 'kind of run', ({ kind }) => kind);
  refuseMismatch(files, 'number of shards', ({ shard }) => shard?.count);
  refuseMismatch(files, 'seed', ({ seed }) => seed);
  refuseMismatch(files, 'command', ({ command }) => command);
  refuseMixedMethods(files);
  const count = files[0].results.shard?.count ?? 1;
  const indexOf = ({ results }: Saved<R>): number => results.shard?.index ?? 1;
  const ordered = files.toSorted((a, b) => indexOf(a) - indexOf(b));
  for (const [i, file] of ordered.entries()) {
    if (indexOf(file) > count)
      throw new CannotRun(`${file.path} is shard ${indexOf(file)} of only ${count}; run it again`);
    if (i === 0 || indexOf(ordered[i - 1]) !== indexOf(file)) continue;
    const both = `${ordered[i - 1].path} and ${file.path}`;
    throw new CannotRun(
      `shard ${indexOf(file)}/${count} is repeated, in ${both}; give each shard once`,
    );
  }
  refuseMissing(new Set(ordered.map(indexOf)), count);
  return ordered;
}

/** Ratios from two ways of measuring do not belong in one report. */
function refuseMixedMethods(files: readonly Saved<RunLabel>[]): void {
  const nameOf = ({ results }: Saved<RunLabel>): string => results.method?.name ?? 'unpaired';
  const odd = files.find((file) => nameOf(file) !== nameOf(files[0]));
  if (odd === undefined) return;
  throw new CannotRun(
    `${files[0].path} and ${odd.path} were measured by different methods (${nameOf(files[0])} and ${nameOf(odd)}); run every shard with the same release of mapcheck`,
  );
}

function refuseMissing(present: ReadonlySet<number>, count: number): void {
  const missing: string[] = [];
  for (let index = 1; index <= count && missing.length < 8; index++) {
    if (!present.has(index)) missing.push(`${index}/${count}`);
  }
  if (missing.length === 0) return;
  const more = count - present.size - missing.length;
  const named = missing.join(', ') + (more > 0 ? ` and ${more} more` : '');
  const subject = missing.length === 1 ? `shard ${named} is` : `shards ${named} are`;
  throw new CannotRun(`${subject} missing; give the results of all ${count} shards`);
}

/** Refuses files that differ in what `read` gives. */
export function refuseMismatch<R>(
  files: readonly Saved<R>[],
  what: string,
  read: (results: R) => unknown,
): void {
  const expected = read(files[0].results);
  const odd = files.find(({ results }) => !isDeepStrictEqual(read(results), expected));
  if (odd === undefined) return;
  const values = typeof expected === 'object' ? '' : ` (${expected} and ${read(odd.results)})`;
  throw new CannotRun(
    `${files[0].path} and ${odd.path} do not match in their ${what}${values}; ${sameFlags}`,
  );
}
