import type { GateResults } from '../../benchmarks/gate/results.ts';
import type { GateCell, Removal } from '../../benchmarks/gate/schema.ts';
import { failureText } from '../../properties/failure-text.ts';
import type { CheckResult } from '../../properties/result.ts';
import { groupBy } from '../../support/group.ts';
import { counted } from '../../support/numbers.ts';
import { inert, visible } from '../../support/visible.ts';
import { cellSentence, offeredCells } from './wording.ts';

/** Each kind of finding, in the headline's order: how it stands, and how one and many are counted there. */
const kinds = {
  wrong: ['failed', 'map is wrong', 'maps are wrong'],
  regression: ['failed', 'regression'],
  removal: ['failed', 'removal'],
  undecided: ['inconclusive', 'cell is undecided', 'cells are undecided'],
  accepted: ['accepted', 'accepted trade-off'],
  'no base': ['unmeasured', 'map has no base', 'maps have no base'],
  'no workload': ['inconclusive', 'map fits no workload', 'maps fit no workload'],
  'not timed': ['inconclusive', 'map was not timed', 'maps were not timed'],
  stale: ['inconclusive', 'map has a stale build', 'maps have a stale build'],
  'failed checks': ['unmeasured'],
  'new cell': ['unmeasured'],
  passed: ['passed'],
} as const;

type FindingKind = keyof typeof kinds;

/** One thing that the gate has to say about one map, as plain text. */
export interface GateFinding {
  map: string;
  /** `checks`, a workload, or what was removed. */
  subject: string;
  kind: FindingKind;
  standing: (typeof kinds)[FindingKind][0];
  sentence: string;
  /** Lines to show as they are: a counterexample, and the command that repeats the finding. */
  evidence?: string;
  /** Set on a cell that is undecided only because its interval is too wide. */
  noisy?: boolean;
  /** Set on a regression: how much slower or larger it is. */
  ratio?: number;
}

const cellKinds: Partial<Record<GateCell['verdict'], FindingKind>> = {
  within: 'passed',
  faster: 'passed',
  slower: 'regression',
  broken: 'wrong',
  'no base': 'new cell',
};

/** Why a map's figures are missing, or say nothing of its sources. */
const gapWords = {
  'no base': 'has no base: it is new, so it was checked but not measured',
  'failed checks': 'was not measured, because it failed its checks',
  'no workload': 'was not measured: no workload fits the keys and methods that both sides offer',
  'not timed': 'was checked but not timed, because it is asynchronous',
  stale: 'ran from build output that is older than its sources',
};

function finding(kind: FindingKind, map: string, subject: string, sentence: string): GateFinding {
  return { map, subject, kind, standing: kinds[kind][0], sentence };
}

/** Everything that the gate found, passes included. Wrong answers come first. */
export function findingsOf({ gate, candidates, seed }: GateResults): GateFinding[] {
  const { removals, cells, unmeasured, stale = [] } = gate;
  const comparedNothing = gate.plannedCells + removals.length === 0;
  const gap = (cause: keyof typeof gapWords, map: string, subject: string): GateFinding => ({
    ...finding(cause, map, subject, `${map} ${gapWords[cause]}.`),
    ...(cause === 'no base' && comparedNothing && { standing: 'inconclusive' }),
  });
  return [
    ...candidates.flatMap((result) => checkFindings(result, seed)),
    ...removals.map(removalFinding),
    ...offeredCells(cells).map((cell) => cellFinding(cell, gate.thresholdPercent)),
    ...stale.map((map) => gap('stale', map, 'build')),
    ...unmeasured.map(({ map, cause }) => gap(cause, map, 'speed and memory')),
  ];
}

function checkFindings({ name, failures, argument }: CheckResult, seed: number): GateFinding[] {
  if (failures.length === 0)
    return [finding('passed', name, 'checks', `${name} passed its checks.`)];
  return failures.map((failure, i) => {
    const subject = i ? `checks, failure ${i + 1}` : 'checks';
    const evidence = failureText(failure, seed, argument).split('\n').slice(2).join('\n');
    return { ...finding('wrong', name, subject, `${name}: ${failure.summary}.`), evidence };
  });
}

function removalFinding(removal: Removal): GateFinding {
  const { map, kind, name } = removal;
  const loss =
    kind === 'map' ? 'is at the base, but gone at head' : `no longer offers the ${kind} ${name}`;
  return settled(finding('removal', map, `${kind} ${name}`, `${map} ${loss}.`), removal);
}

function cellFinding(cell: GateCell, thresholdPercent: number): GateFinding {
  const kind = cellKinds[cell.verdict] ?? 'undecided';
  const found = finding(kind, cell.map, cell.workload, cellSentence(cell, thresholdPercent));
  const ratio = kind === 'regression' ? cell.ratio?.estimate : undefined;
  return settled({ ...found, ratio, noisy: kind === 'undecided' && !cell.detail }, cell);
}

/** With the config's reason for accepting it, or else the command that repeats it. */
function settled(found: GateFinding, { accepted, command }: GateCell | Removal): GateFinding {
  const { map, subject, sentence, standing } = found;
  if (accepted !== undefined)
    return finding('accepted', map, subject, `${sentence} Reason: ${accepted}`);
  return standing === 'unmeasured' ? found : { ...found, evidence: command };
}

/** The verdict and its grounds, such as `Gate failed:` and `1 regression`. */
export function headline(results: GateResults): [string, string] {
  const { gate, shard } = results;
  const findings = findingsOf(results);
  const grounds = Object.entries(kinds).flatMap(([kind, [, one, many]]) => {
    const found = findings.filter((it) => it.kind === kind);
    const count = kind === 'wrong' ? new Set(found.map(({ map }) => map)).size : found.length;
    return one && count > 0 ? counted(count, one, many) : [];
  });
  const clean =
    gate.plannedCells === 0
      ? 'nothing was compared'
      : `no wrong answer, and nothing over ${gate.thresholdPercent}% slower or larger`;
  const part = shard ? ` (shard ${shard.index} of ${shard.count})` : '';
  return [`Gate ${gate.verdict}${part}:`, grounds.join(', ') || clean];
}

/** The findings that a summary spells out, in its order. Passes show in its table. */
export function sectionsOf(findings: GateFinding[]): [title: string, findings: GateFinding[]][] {
  const titles = {
    failed: 'Failures',
    inconclusive: 'Inconclusive',
    accepted: 'Accepted trade-offs',
    unmeasured: 'Not measured',
  };
  const worstFirst = (a: GateFinding, b: GateFinding): number =>
    (b.ratio ?? Number.MAX_VALUE) - (a.ratio ?? Number.MAX_VALUE);
  return Object.entries(titles).map(([standing, title]) => [
    title,
    foldNoise(findings.filter((it) => it.standing === standing)).sort(worstFirst),
  ]);
}

/** A noisy machine leaves many cells undecided at once, and that is one piece of news. */
function foldNoise(findings: GateFinding[]): GateFinding[] {
  const noisy = findings.filter((it) => it.noisy);
  if (noisy.length <= 3) return findings;
  const folded = groupBy(noisy, ({ map }) => map).map((own): GateFinding => {
    const [{ map }] = own;
    const subject = own.map((it) => it.subject).join(', ');
    const sentence = `${map}: the intervals of ${subject} still span the threshold. Raise --measure-time, or use a quieter machine.`;
    return finding('undecided', map, subject, sentence);
  });
  return [...findings.filter((it) => !it.noisy), ...folded];
}

/** The line that makes GitHub Actions show a warning on the run and on its pull request. */
export function inconclusiveAnnotation(results: GateResults): string {
  const doubts = findingsOf(results).filter(({ standing }) => standing === 'inconclusive');
  const sentences = foldNoise(doubts).map(({ sentence }) => sentence);
  const lines = [headline(results).join(' '), ...sentences].map(visible);
  const message = inert(lines.join('\n')).replace(/[%\n]/g, encodeURIComponent);
  return `::warning title=mapcheck gate is inconclusive::${message}`;
}
