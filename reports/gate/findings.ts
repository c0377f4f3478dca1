import type { GateResults } from '../../benchmarks/gate/results.ts';
import type { Gate, GateCell, Removal } from '../../benchmarks/gate/schema.ts';
import { failsGate } from '../../benchmarks/gate/verdict.ts';
import { failureText } from '../../properties/failure-text.ts';
import { groupBy } from '../../support/group.ts';
import { inert, visible } from '../../support/visible.ts';
import type { TestCase } from '../formats/junit.ts';
import { cellSentence, headline, offeredCells, removalSentence } from './wording.ts';

/** One thing that the gate has to say about one map, as plain text. */
export interface Finding {
  map: string;
  /** `checks`, a workload, or what was removed. */
  subject: string;
  standing: 'failed' | 'accepted' | 'inconclusive' | 'unmeasured' | 'passed';
  sentence: string;
  /** Lines to show as they are: a counterexample, and the command that repeats the finding. */
  evidence?: string;
  /** Set on a cell that is undecided only because its interval is too wide. */
  noisy?: boolean;
  /** Set on a cell that failed: how much slower or larger it is. */
  ratio?: number;
}

/** Everything that the gate found, passes included. Wrong answers come first. */
export function findingsOf(results: GateResults): Finding[] {
  const { removals, cells, unmeasured, stale = [], plannedCells, thresholdPercent } = results.gate;
  return [
    ...results.candidates.flatMap((candidate) => checkFindings(candidate, results.seed)),
    ...removals.map(removalFinding),
    ...offeredCells(cells).map((cell) => cellFinding(cell, thresholdPercent)),
    ...stale.map(staleFinding),
    ...unmeasured.map((each) => unmeasuredFinding(each, plannedCells + removals.length === 0)),
  ];
}

function checkFindings(candidate: GateResults['candidates'][number], seed: number): Finding[] {
  const { name: map, failures, argument } = candidate;
  if (failures.length === 0) {
    return [{ map, subject: 'checks', standing: 'passed', sentence: `${map} passed its checks.` }];
  }
  return failures.map((failure, i) => ({
    map,
    subject: i === 0 ? 'checks' : `checks, failure ${i + 1}`,
    standing: 'failed',
    sentence: `${map}: ${failure.summary}.`,
    evidence: failureText(failure, seed, argument).split('\n').slice(2).join('\n'),
  }));
}

function removalFinding(removal: Removal): Finding {
  const { map, kind, name, accepted, command } = removal;
  const finding = { map, subject: `${kind} ${name}`, sentence: removalSentence(removal) };
  return accepted === undefined
    ? { ...finding, standing: 'failed', evidence: command }
    : accept(finding, accepted);
}

function cellFinding(cell: GateCell, thresholdPercent: number): Finding {
  const { map, workload, verdict, accepted, command } = cell;
  const finding = { map, subject: workload, sentence: cellSentence(cell, thresholdPercent) };
  if (accepted !== undefined) return accept(finding, accepted);
  if (verdict === 'within' || verdict === 'faster') return { ...finding, standing: 'passed' };
  if (verdict === 'no base') return { ...finding, standing: 'unmeasured' };
  if (failsGate(cell))
    return { ...finding, standing: 'failed', evidence: command, ratio: cell.ratio?.estimate };
  return { ...finding, standing: 'inconclusive', evidence: command, noisy: !cell.detail };
}

function accept(finding: Omit<Finding, 'standing'>, reason: string): Finding {
  return { ...finding, standing: 'accepted', sentence: `${finding.sentence} Reason: ${reason}` };
}

function staleFinding(map: string): Finding {
  const sentence = `${map} ran from build output that is older than its sources.`;
  return { map, subject: 'build', standing: 'inconclusive', sentence };
}

const unmeasuredBecause = {
  'no base': 'has no base: it is new, so it was checked but not measured',
  'failed checks': 'was not measured, because it failed its checks',
  'no workload': 'was not measured: no workload fits the keys and methods that both sides offer',
  'not timed': 'was checked but not timed, because it is asynchronous',
};

function unmeasuredFinding(
  { map, cause }: Gate['unmeasured'][number],
  comparedNothing: boolean,
): Finding {
  const excused = cause === 'failed checks' || (cause === 'no base' && !comparedNothing);
  return {
    map,
    subject: 'speed and memory',
    standing: excused ? 'unmeasured' : 'inconclusive',
    sentence: `${map} ${unmeasuredBecause[cause]}.`,
  };
}

/** The findings that a summary spells out, in its order. Passes show in its table. */
export function sectionsOf(findings: Finding[]): [title: string, findings: Finding[]][] {
  const titles = {
    failed: 'Failures',
    inconclusive: 'Inconclusive',
    accepted: 'Accepted trade-offs',
    unmeasured: 'Not measured',
  };
  const worstFirst = (a: Finding, b: Finding): number =>
    (b.ratio ?? Number.MAX_VALUE) - (a.ratio ?? Number.MAX_VALUE);
  return Object.entries(titles).map(([standing, title]) => [
    title,
    foldNoise(findings.filter((finding) => finding.standing === standing)).sort(worstFirst),
  ]);
}

/** A noisy machine leaves many cells undecided at once, and that is one piece of news. */
function foldNoise(findings: Finding[]): Finding[] {
  const noisy = findings.filter((finding) => finding.noisy);
  if (noisy.length <= 3) return findings;
  const folded = groupBy(noisy, ({ map }) => map).map((own): Finding => {
    const [{ map }] = own;
    const subject = own.map((it) => it.subject).join(', ');
    const sentence = `${map}: the intervals of ${subject} still span the threshold. Raise --measure-time, or use a quieter machine.`;
    return { map, subject, standing: 'inconclusive', sentence };
  });
  return [...findings.filter((finding) => !finding.noisy), ...folded];
}

/** For JUnit: a suite for each map, and a test for its checks and for each of its cells. */
export function testCasesOf(results: GateResults): TestCase[] {
  const outcomes = {
    failed: 'failure',
    inconclusive: results.gate.strict ? 'failure' : 'skipped',
    unmeasured: 'skipped',
    accepted: 'pass',
    passed: 'pass',
  } as const;
  return findingsOf(results).map(({ map, subject, standing, sentence, evidence }) => ({
    suite: map,
    name: subject,
    result: outcomes[standing],
    sentence,
    evidence,
  }));
}

/** The line that makes GitHub Actions show a warning on the run and on its pull request. */
export function inconclusiveAnnotation(results: GateResults): string {
  const doubts = findingsOf(results).filter(({ standing }) => standing === 'inconclusive');
  const sentences = foldNoise(doubts).map(({ sentence }) => sentence);
  const lines = [headline(results).join(' '), ...sentences].map(visible);
  const message = inert(lines.join('\n')).replace(/[%\n]/g, encodeURIComponent);
  return `::warning title=mapcheck gate is inconclusive::${message}`;
}
