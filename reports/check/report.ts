import type { Results } from '../../benchmarks/results/schema.ts';
import { failureText } from '../../properties/failure-text.ts';
import type { CheckResult } from '../../properties/result.ts';
import { counted, formatCount } from '../../support/numbers.ts';
import {
  type Block,
  type BlockReport,
  type Blocks,
  code,
  lead,
  list,
  nameCell,
  only,
  paragraph,
  section,
  strong,
  type TableCell,
  type TextSpan,
  table,
} from '../blocks.ts';
import { methodSection, shardNotice } from '../wording.ts';
import { checkNotes, coverageByGroup, coverageOfEach } from './coverage.ts';
import { inferredMethods } from './inferred.ts';

type Checked = Pick<Results, 'candidates' | 'comparison' | 'seed'>;

const mostUnreachedInTerminal = 12;

export function checkReport(results: Results): BlockReport {
  const { candidates, seed } = results;
  const passed = candidates.filter(({ status }) => status === 'passed');
  const tone = passed.length === candidates.length ? 'good' : 'bad';
  return {
    title: 'Maps checked',
    // The outcome comes last, where the eye lands.
    summary: [
      inferredMethods(candidates),
      coverageByGroup(passed, mostUnreachedInTerminal),
      // A mistyped field matters most where the check failed.
      list(checkNotes(candidates.filter((it) => !passed.includes(it)))),
      counterexamples(candidates, seed),
      outcomeTable(candidates),
      paragraph(strong(`${checkHeadline(candidates)} Seed ${seed}.`, tone)),
      shardNotice(results),
    ],
    full: [checkOpening(results), correctnessSection(results), methodSection(results)],
  };
}

/** `All 9 candidates passed.` */
function checkHeadline(candidates: readonly CheckResult[]): string {
  const failed = candidates.filter(({ status }) => status === 'failed').length;
  if (candidates.length === 0) return 'No candidate was checked.';
  if (candidates.length === 1) return `${candidates[0].name} ${candidates[0].status}.`;
  if (failed > 0) return `${failed} of ${candidates.length} candidates failed.`;
  return `${candidates.length === 2 ? 'Both' : `All ${candidates.length}`} candidates passed.`;
}

export function checkOpening(
  results: Results,
  headline = checkHeadline(results.candidates),
): Block {
  const { candidates, seed } = results;
  const steps = candidates.reduce((sum, { coverage }) => sum + coverage.steps, 0);
  const next = candidates.some(({ status }) => status === 'failed')
    ? 'Each failure below has the steps that show it.'
    : 'A pass holds for what was covered, which is set out below.';
  return {
    kind: 'opening',
    context: `${counted(candidates.length, 'candidate')} checked · seed ${seed}`,
    headline,
    blocks: [
      paragraph(`${formatCount(steps)} generated steps were held against a naive oracle. ${next}`),
      shardNotice(results),
    ],
  };
}

export function correctnessSection(results: Checked): Block {
  const { candidates, comparison, seed } = results;
  const blocks = [
    only('markdown', comparison && paragraph(checkHeadline(candidates)), outcomeTable(candidates)),
    only('html', matrix(results)),
    section('Packages and classes', inferredMethods(candidates)),
    section('Counterexamples', counterexamples(candidates, seed)),
    section('What was covered', [
      only('markdown', coverageByGroup(candidates)),
      only('html', coverageOfEach(candidates)),
    ]),
  ];
  return section('Correctness', blocks, 'Correctness');
}

function outcomeTable(candidates: readonly CheckResult[]): Block {
  const rows = candidates.map(({ name, status, failures, coverage }) => {
    const calls = Object.values(coverage.methods);
    const outcome: TextSpan =
      status === 'passed'
        ? { text: status, tone: 'good' }
        : { text: counted(failures.length, 'failure'), tone: 'bad' };
    const methods = `${calls.filter(Boolean).length} of ${calls.length + coverage.notOffered.length}`;
    return [name, outcome, formatCount(coverage.steps), formatCount(coverage.largestSize), methods];
  });
  const figures = ['Steps', 'Largest size', 'Methods'];
  return table('Outcomes', ['Candidate', ['Checks', 'names'], ...figures], rows);
}

/** Names the fold of a counterexample, by the places of its candidate and its failure. */
export function failureId(candidate: number, failure: number): string {
  return `failure-${candidate}-${failure}`;
}

export function counterexamples(candidates: readonly CheckResult[], seed: number): Blocks {
  return candidates.map(({ name, argument, failures }, at) =>
    failures.map((failure, i): Block => {
      const [summary, steps, replay] = failureText(failure, seed, argument).split('\n\n');
      return {
        kind: 'fold',
        id: failureId(at, i),
        open: at + i === 0,
        summary: [strong(`FAILED ${name}`, 'bad'), `: ${summary}`],
        blocks: [
          code(steps.replace(/^ {2}/gm, ''), 'the steps', 'js'),
          !!replay && code(replay, 'the command', 'sh'),
        ],
      };
    }),
  );
}

function matrix({ candidates, comparison }: Checked): Blocks {
  const methods = methodsOf(candidates);
  const rows = candidates.map((result, at) => {
    const index = comparison?.entrants.findIndex(({ name }) => name === result.name) ?? at;
    const marks = methods.map((method) => matrixCell(result, at, method));
    return [nameCell({ name: result.name, index }), ...marks];
  });
  return [
    lead(
      comparison && `${checkHeadline(candidates)} `,
      [{ text: '✓', tone: 'good' }, ' no fault found, '],
      [{ text: '✗', tone: 'bad' }, ' failed (opens the counterexample), '],
      '○ offered but not checked, – not offered.',
    ),
    table('Candidates by method', ['Candidate', ...methods], rows, { look: 'matrix' }),
  ];
}

/** Those of the candidate that offers most come first, since they are in the interface's order. */
function methodsOf(candidates: readonly CheckResult[]): string[] {
  const offered = candidates.map(({ coverage }) => Object.keys(coverage.methods));
  return [
    ...new Set([
      ...offered.sort((a, b) => b.length - a.length).flat(),
      ...candidates.flatMap(({ coverage }) => coverage.notOffered),
      ...candidates.flatMap(({ failures }) => failures.map(({ method }) => method)),
    ]),
  ];
}

function matrixCell(result: CheckResult, at: number, method: string): TableCell | TextSpan {
  const { name, failures, coverage } = result;
  const failure = failures.findIndex((each) => each.method === method);
  if (failure >= 0) {
    const hint = `${name}: ${failures[failure].summary}`;
    return { shade: 'failed', content: { text: '✗', hint, link: failureId(at, failure) } };
  }
  if (!Object.hasOwn(coverage.methods, method))
    return { text: '–', tone: 'quiet', hint: 'not offered' };
  const calls = coverage.methods[method];
  return calls > 0
    ? { text: '✓', tone: 'good', hint: `${counted(calls, 'call')} checked` }
    : { text: '○', tone: 'quiet', hint: 'not checked' };
}
