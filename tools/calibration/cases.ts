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
  /** Two runs at a time, where there are two cores. Each is noise to the other. */
  twoAtOnce?: true;
  /** The case that takes over once this one has missed too often to be reliable. */
  fallback?: string;
}

// The checks cannot fail by chance, and a short one leaves the time to the measuring.
const quick = ['--quick', '--time', '0.2'];
const twoCells = [...quick, '--workload', 'get', '--workload', 'insert'];
const tightCell = ['--workload', 'get', '--threshold', '5'];
const tight = [...quick, ...tightCell];

const slower = (slowdownPercent: number, flags: string[]): Case => ({
  title: `\`get\` ${slowdownPercent}% slower`,
  fault: { slowdownPercent },
  flags,
  runs: 20,
});

/** In the order of running. The last take longest where there is noise, and so can starve no other. */
export const cases: Record<string, Case> = {
  defaults: { title: 'identical code', fault: 'none', flags: [], runs: 3 },
  identical: {
    title: 'identical code, two runs at once',
    fault: 'none',
    flags: twoCells,
    runs: 100,
    twoAtOnce: true,
  },
  busy: {
    title: 'identical code, busy neighbour',
    fault: 'none',
    busy: true,
    flags: twoCells,
    runs: 5,
  },
  linear: { title: '`get` O(n) instead of O(log n)', fault: 'scan', flags: twoCells, runs: 3 },
  memory: {
    title: 'memory doubled',
    fault: 'double memory',
    flags: [...quick, '--workload', 'memory'],
    runs: 3,
  },
  'slower-25': slower(25, twoCells),
  'defaults-25': slower(25, []),
  'unhurried-10': slower(10, ['--time', '0.2', ...tightCell]),
  'slower-10': { ...slower(10, tight), fallback: 'slower-15' },
  'slower-15': { ...slower(15, tight), fallback: 'slower-20' },
  'slower-20': slower(20, tight),
};

/** The cell that a fault should fail. */
export function cellOf(fault: Fault): string | undefined {
  if (fault === 'none') return undefined;
  return fault === 'double memory' ? 'memory' : 'get';
}
