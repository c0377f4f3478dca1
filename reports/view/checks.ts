import type { Results } from '../../benchmarks/results/schema.ts';
import type { CheckResult, Coverage } from '../../properties/result.ts';
import { type Counts, combineCounts } from '../../support/counts.ts';
import { counted, formatCount } from '../../support/numbers.ts';
import type { Fact } from './wording.ts';

/** `All 9 candidates passed.` */
export function checkHeadline({ candidates }: Results): string {
  const failed = candidates.filter(({ status }) => status === 'failed').length;
  if (candidates.length === 0) return 'No candidate was checked.';
  if (candidates.length === 1) return `${candidates[0].name} ${candidates[0].status}.`;
  if (failed === 0)
    return `${candidates.length === 2 ? 'Both' : `All ${candidates.length}`} candidates passed.`;
  return `${failed} of ${candidates.length} candidates failed.`;
}

/** A comparison checks briefly, and says how briefly. */
export function checkDepth({ candidates }: Results): Fact[] {
  if (candidates.length === 0) return [];
  const least = Math.min(...candidates.map(({ coverage }) => coverage.steps));
  return [['Checks', `at least ${counted(least, 'step')} a candidate; mapcheck check goes deeper`]];
}

export const checkColumns = ['Candidate', 'Checks', 'Steps', 'Largest size', 'Methods'];

/** A row under `checkColumns`. */
export function checkCells({ name, status, failures, coverage }: CheckResult): string[] {
  const all = Object.keys(coverage.methods).length + coverage.notOffered.length;
  return [
    name,
    status === 'passed' ? status : counted(failures.length, 'failure'),
    formatCount(coverage.steps),
    formatCount(coverage.largestSize),
    `${named(coverage.methods, (calls) => calls > 0).length} of ${all}`,
  ];
}

/** What was and was not covered. Nothing that went unchecked is left out. */
export function coverageFacts(coverage: Coverage): Fact[] {
  const { keyTypes, methods, notOffered, edgeCases, replayed, notes = [] } = coverage;
  const reached = Object.entries(edgeCases).filter(([, count]) => count > 0);
  const facts: [string, string[]][] = [
    ['Key types', keyTypes],
    ['Checked', named(methods, (calls) => calls > 0)],
    ['Not checked', named(methods, (calls) => calls === 0)],
    ['Not offered', notOffered],
    ['Replayed', replayed > 0 ? [counted(replayed, 'saved counterexample')] : []],
    ['Edge cases', reached.map(([name, count]) => `${name} (${formatCount(count)})`)],
    ['Never met', named(edgeCases, (count) => count === 0)],
    ...notes.map((note): [string, string[]] => ['Note', [note]]),
  ];
  return facts.flatMap(([label, items]): Fact[] =>
    items.length > 0 ? [[label, items.join(', ')]] : [],
  );
}

/** Candidates that offer the same methods, with the least that any one of them was put through. */
export function coverageGroups(
  results: readonly CheckResult[],
): { title: string; facts: Fact[] }[] {
  const groups = new Map<string, CheckResult[]>();
  for (const result of results) {
    const { keyTypes, notOffered, notes = [] } = result.coverage;
    const offer = JSON.stringify([keyTypes, notOffered, notes]);
    groups.set(offer, [...(groups.get(offer) ?? []), result]);
  }
  return [...groups.values()].map((group) => {
    const names = group.map(({ name }) => name).join(', ');
    return {
      title: group.length > 1 ? `${names} (each count is the least among them)` : names,
      facts: coverageFacts(group.map(({ coverage }) => coverage).reduce(leastOf)),
    };
  });
}

function leastOf(a: Coverage, b: Coverage): Coverage {
  return {
    ...a,
    replayed: Math.min(a.replayed, b.replayed),
    methods: combineCounts(a.methods, b.methods, Math.min),
    edgeCases: combineCounts(a.edgeCases, b.edgeCases, Math.min),
  };
}

function named(counts: Counts, keep: (count: number) => boolean): string[] {
  return Object.keys(counts).filter((name) => keep(counts[name]));
}
