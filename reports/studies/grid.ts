import { geometricMean, mean } from '../../benchmarks/statistics/interval.ts';
import type { Measure, StudyResults, StudyTable } from '../../benchmarks/studies/results.ts';
import { cellOf, placingsIn } from '../../benchmarks/studies/standings.ts';
import { counted, formatBytes, formatNanoseconds, formatNumber } from '../../support/numbers.ts';
import { statusWords } from '../advice-wording.ts';
import { type Fact, machineText, noClearDifference, ratioText } from '../view/wording.ts';

// Everything here is plain text from a results file: escape it for the output.

export interface StudyReading {
  /** The figure, or why there is none. */
  text: string;
  /** The best in its column, or not clearly different from it. */
  leads: boolean;
  /** How it stands to the best, where it is ranked. */
  standing: string | undefined;
}

export interface StudyRow {
  strategy: string;
  readings: StudyReading[];
}

/** `0%`, `0.480%`, `49.9%` */
export function formatShare(share: number): string {
  return `${formatNumber(share * 100)}%`;
}

const figureOf: Record<Measure['unit'], (samples: number[]) => string> = {
  nanoseconds: (samples) => formatNanoseconds(geometricMean(samples)),
  bytes: (samples) => formatBytes(geometricMean(samples)),
  'share-wrong': (samples) => formatShare(mean(samples)),
};

function readingOf(table: StudyTable, strategy: string, { name, unit }: Measure): StudyReading {
  const cell = cellOf(table, strategy, name);
  if (cell === undefined || cell.samples.length === 0) {
    return { text: cell ? statusWords[cell.status] : 'not run', leads: false, standing: undefined };
  }
  const text = figureOf[unit](cell.samples);
  const placings = unit === 'share-wrong' ? [] : placingsIn(table, name);
  const placing = placings.find(({ candidate }) => candidate === strategy);
  if (placing === undefined) return { text, leads: false, standing: undefined };
  if (placing.faulty) return { text, leads: false, standing: 'not ranked' };
  if (placing === placings.find(({ faulty }) => !faulty)) {
    return { text, leads: true, standing: 'best' };
  }
  const standing = placing.tied ? noClearDifference : ratioText(placing.ratio);
  return { text, leads: placing.tied, standing };
}

export function rowsOf(table: StudyTable): StudyRow[] {
  return table.strategies.map((strategy) => ({
    strategy,
    readings: table.measures.map((measure) => readingOf(table, strategy, measure)),
  }));
}

export function headingsOf({ measures }: StudyTable): string[] {
  return ['strategy', ...measures.map(({ name }) => name)];
}

/** The study's own notes, the method, and why any cell has no figure. */
export function notesOf({ study }: StudyResults): string[] {
  const absences = study.tables
    .flatMap(({ cells }) => cells)
    .filter(({ note }) => note !== undefined)
    .map(({ strategy, measure, note }) => `${strategy} has no figure for "${measure}": ${note}.`);
  const method = `Each figure is the geometric mean over ${counted(study.rounds, 'fresh process', 'fresh processes')}. Ratios have 95% intervals. A strategy that gives a wrong answer is not ranked.`;
  return [...study.notes, method, ...new Set(absences)];
}

export function studyFacts({ machine, command }: StudyResults): Fact[] {
  return [
    ['Machine', machineText(machine)],
    ['Command', command],
  ];
}
