import { placement } from '../../../benchmarks/engine/placement.ts';
import { showsFault } from '../../../benchmarks/results/ranking.ts';
import { describeRun } from '../../../benchmarks/results/schema.ts';
import { type StudyName, studies, studyNames } from '../../../benchmarks/studies/catalogue.ts';
import { measureStudy } from '../../../benchmarks/studies/measure.ts';
import type { Measurements, StudyResults } from '../../../benchmarks/studies/results.ts';
import { conclusions } from '../../../reports/study/conclusions.ts';
import { CannotRun } from '../../../support/errors.ts';
import { formatCount } from '../../../support/numbers.ts';
import type { MeasuringFlags } from '../../measuring-options.ts';
import { flagWords } from '../../options.ts';
import { withProgress } from '../../progress.ts';

type StudyOptions = Pick<MeasuringFlags, 'seed' | 'shard' | 'quick' | 'size'>;

export function studyNamed(given: string): StudyName {
  const name = studyNames.find((known) => known === given);
  if (name !== undefined) return name;
  throw new CannotRun(`there is no study named "${given}"; choose from ${studyNames.join(', ')}`);
}

function sizeOf(name: StudyName, { size, quick }: StudyOptions): number {
  const { sizes } = studies[name];
  if (size === undefined) return quick ? sizes.quick : sizes.full;
  if (size >= sizes.least && size <= sizes.most) return size;
  const range = `${formatCount(sizes.least)} to ${formatCount(sizes.most)}`;
  throw new CannotRun(`the ${name} study cannot run at --size ${size}; give ${range}`);
}

function candidatesOf({ tables }: Measurements): StudyResults['candidates'] {
  const cells = tables.flatMap((table) => table.cells);
  const failed = new Set(cells.filter(showsFault).map(({ strategy }) => strategy));
  return Array.from(new Set(cells.map(({ strategy }) => strategy)), (name) => ({
    name,
    status: failed.has(name) ? 'failed' : 'passed',
    failures: [],
  }));
}

/** Measures a study, with progress on stderr. */
export async function studyResults(given: string, options: StudyOptions): Promise<StudyResults> {
  const name = studyNamed(given);
  const size = sizeOf(name, options);
  const { seed, shard, quick = false } = options;
  if (shard !== undefined) {
    throw new CannotRun('a study compares all its cells on one machine; leave out --shard');
  }
  const measured = await withProgress(name, (onProgress) =>
    measureStudy({ name, size, seed, quick, onProgress }),
  );
  const words = ['compare', '--study', name, ...flagWords({ size, quick }, ['size', 'quick'])];
  return {
    ...describeRun(words, { seed }),
    method: (await placement()).method,
    kind: 'study',
    candidates: candidatesOf(measured),
    study: { ...measured, conclusion: conclusions[name](measured.tables) },
  };
}
