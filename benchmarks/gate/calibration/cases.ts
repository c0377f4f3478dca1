/** What head does that the base does not. */
export type Fault = 'none' | 'scan' | 'double memory' | { slowdownPercent: number };

export interface Case {
  title: string;
  fault: Fault;
  /** Whether a busy process runs beside the gate on every core. */
  busy?: true;
  flags: string[];
  /** How many runs are made unless another number is asked for. */
  runs: number;
}

// The checks cannot fail by chance, and a short one leaves the time to the measuring.
const full = ['--time', '0.2'];
const quick = ['--quick', ...full];
const threeCells = [...quick, ...['get', 'floor', 'insert'].flatMap((it) => ['--workload', it])];

export const cases: Record<string, Case> = {
  identical: { title: 'identical code', fault: 'none', flags: threeCells, runs: 100 },
  'identical-full': { title: 'identical code', fault: 'none', flags: full, runs: 3 },
  busy: {
    title: 'identical code, busy neighbour',
    fault: 'none',
    busy: true,
    flags: threeCells,
    runs: 8,
  },
  'slower-25': {
    title: '`get` 25% slower',
    fault: { slowdownPercent: 25 },
    flags: quick,
    runs: 20,
  },
  'slower-10': {
    title: '`get` 10% slower',
    fault: { slowdownPercent: 10 },
    flags: [...threeCells, '--threshold', '5'],
    runs: 20,
  },
  linear: { title: '`get` O(n) instead of O(log n)', fault: 'scan', flags: quick, runs: 3 },
  memory: { title: 'memory doubled', fault: 'double memory', flags: quick, runs: 3 },
};

/** The cell that a fault should fail. */
export function cellOf(fault: Fault): string | undefined {
  if (fault === 'none') return undefined;
  return fault === 'double memory' ? 'memory' : 'get';
}
