import type { Injection } from './injections.ts';

export interface CalibrationCase {
  title: string;
  /** What head does that the base does not. */
  injection?: Injection;
  /** The candidate offers only `set`, `get`, `has`, `delete` and `size`. */
  fiveMethods?: true;
  /** Two busy loops run beside the gate. */
  busy?: true;
  flags: string[];
  /** How many runs are made unless another number is asked for. */
  runs: number;
}

const strict = (percent: number): string[] => ['--threshold', `${percent}`, '--strict'];
const identical = { title: 'identical `tree`', flags: strict(5), runs: 10 };
const small = {
  title: 'identical map of five methods',
  fiveMethods: true,
  flags: strict(3),
  runs: 3,
} as const;

function busy(quiet: CalibrationCase): CalibrationCase {
  return { ...quiet, title: `${quiet.title}, beside two busy loops`, busy: true };
}

function costing(title: string, kind: Injection['kind'], flags: string[] = []): CalibrationCase {
  return { title, injection: { kind, percent: 27 }, flags, runs: 3 };
}

export const cases: Record<string, CalibrationCase> = {
  identical,
  'identical-busy': busy(identical),
  'five-methods': small,
  'five-methods-busy': busy(small),
  'slower-10': {
    title: '`get` slower',
    injection: { kind: 'lookups', percent: 10 },
    flags: ['--threshold', '5'],
    runs: 20,
  },
  'slower-10-alone': {
    title: '`get` slower, as the only cell',
    injection: { kind: 'lookups', percent: 10 },
    flags: ['--threshold', '5', '--workload', 'get', '--check-time', '0.1'],
    runs: 20,
  },
  pauses: costing('a pause at every 100,000th `get`', 'pauses'),
  garbage: costing('`get` makes garbage', 'garbage'),
  leak: costing('`delete` leaks', 'leak'),
  'rare-method': costing('`last` slower', 'last'),
  'own-keys': costing("`get` slower on the user's keys alone", 'paths', ['--keys', 'keys.txt']),
};
