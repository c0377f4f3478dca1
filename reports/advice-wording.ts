import type { Placing } from '../benchmarks/compare/ranking.ts';
import type { CellStatus, Comparison } from '../benchmarks/results/schema.ts';
import type { Ratio } from '../benchmarks/statistics/ratio.ts';
import {
  counted,
  formatBytes,
  formatNanoseconds,
  formatNumber,
  formatRatio,
} from '../support/numbers.ts';
import type { Advice, Exception } from './advice.ts';

/** Plain text that holds candidates' names as they are: escape it for the output. */
export interface AdviceWording {
  /** `Use tree.` */
  headline: string;
  /** The lead with its interval, the runner-up and the memory, a sentence each. */
  reasons: string[];
  /** When the answer would change, a sentence each. */
  exceptions: string[];
}

/** What a cell reads. */
export const statusWords: Record<CellStatus, string> = {
  measured: 'measured',
  'timed-out': 'timed out',
  'not-offered': 'not offered',
  'wrong-checksum': 'wrong answer',
  crashed: 'crashed',
  'over-limit': 'over limit',
};

const listFormat = new Intl.ListFormat('en-GB');

export function wordAdvice(advice: Advice, comparison: Comparison): AdviceWording {
  const { pick } = advice;
  if (pick === undefined) {
    return {
      headline: 'No map can be recommended.',
      reasons: ['No candidate both passed its checks and was measured.'],
      exceptions: [],
    };
  }
  const tied = listFormat.format([pick, ...advice.tied].map(({ candidate }) => candidate));
  return {
    headline:
      advice.tied.length > 0
        ? `Use ${pick.candidate}, though there is no clear winner ${advice.tied.length > 1 ? 'among' : 'between'} ${tied}.`
        : `Use ${pick.candidate}.`,
    reasons: [
      speedSentence(advice, pick, comparison),
      leadSentence(advice),
      ...memorySentence(advice, comparison),
      ...advice.caveats.map((caveat) => `Note on ${caveat}.`),
    ],
    exceptions: advice.exceptions.map(exceptionSentence),
  };
}

/** `1.25× (95% interval 1.10 to 1.42)` */
export function wordRatio(ratio: Ratio): string {
  return `${formatRatio(ratio.value)} ${wordInterval(ratio)}`;
}

function wordInterval({ interval }: Ratio): string {
  if (interval === undefined) return '(one sample each)';
  return `(95% interval ${formatNumber(interval.low)} to ${formatNumber(interval.high)})`;
}

function speedSentence({ basis }: Advice, pick: Placing, { dataset }: Comparison): string {
  const time = `It takes ${formatNanoseconds(pick.nanoseconds)} an operation`;
  const keys = counted(dataset.size, 'key');
  return basis.length === 1
    ? `${time} in ${basis[0]}, on ${keys}.`
    : `${time} on ${keys}, as the geometric mean of ${basis.length} workloads; give your own mix with --workload.`;
}

function leadSentence({ runnerUp, basis }: Advice): string {
  if (runnerUp === undefined) {
    const scope = basis.length === 1 ? 'that workload' : 'all of those workloads';
    return `No other candidate passed its checks and was measured in ${scope}.`;
  }
  const { candidate, ratio } = runnerUp;
  const lead = `The runner-up, ${candidate}, takes ${formatRatio(ratio.value)} as long ${wordInterval(ratio)}`;
  return runnerUp.tied ? `${lead}: no clear difference.` : `${lead}.`;
}

function memorySentence({ bytesPerKey }: Advice, { dataset }: Comparison): string[] {
  if (bytesPerKey === undefined) return [];
  const total = formatBytes(bytesPerKey * dataset.size);
  return [`The pick needs ${formatBytes(bytesPerKey)} a key, ${total} in all, beside the keys.`];
}

function exceptionSentence(exception: Exception): string {
  const { candidate } = exception;
  switch (exception.when) {
    case 'workload': {
      const leads = exception.workloads.map(
        ({ name, lead }) => `${name} (${formatRatio(lead.value)})`,
      );
      return `${candidate} is faster at ${listFormat.format(leads)}.`;
    }
    case 'size':
      return `At ${counted(exception.size, 'key')}, ${candidate} is ${formatRatio(exception.lead.value)} as fast in ${exception.workload}.`;
    case 'memory':
      return `If memory is short, ${candidate} needs ${formatBytes(exception.bytesPerKey)} a key and takes ${formatRatio(exception.slowdown.value)} as long.`;
    case 'mended':
      return `${candidate} was ${formatRatio(exception.lead)} as fast, but it has a fault and is not recommended.`;
  }
}
