import type { Results } from '../../benchmarks/results/schema.ts';
import { failureText } from '../../properties/failure-text.ts';
import type { CheckResult } from '../../properties/result.ts';
import { counted } from '../../support/numbers.ts';
import { type Content, type Markup, markup } from '../text/markup.ts';
import { checkHeadline, coverageFacts } from '../view/checks.ts';
import { code, disclosure, facts, nameCell, row, type Section, table } from './parts.ts';

export function failureId(candidate: number, failure: number): string {
  return `failure-${candidate}-${failure}`;
}

export function correctnessSection(results: Results): Section {
  const { candidates, comparison, seed } = results;
  const methods = methodsOf(candidates);
  const header = [
    markup`<th scope="col">Candidate</th>`,
    methods.map((method) => markup`<th scope="col"><span class="upright">${method}</span></th>`),
  ];
  const rows = candidates.map((result, at) => {
    const index = comparison?.entrants.findIndex(({ name }) => name === result.name) ?? at;
    return row(
      nameCell({ name: result.name, index }),
      methods.map((method) => matrixCell(result, at, method)),
    );
  });
  const failures = candidates.flatMap((result, at) => counterexamples(result, at, seed));
  return {
    id: 'correctness',
    title: 'Correctness',
    short: 'Correctness',
    lead: markup`${comparison && `${checkHeadline(results)} `}<span class="good">✓</span> no fault found, <span class="bad">✗</span> failed (opens the counterexample), ○ offered but not checked, – not offered.`,
    body: [
      table('Candidates by method', 'matrix', header, rows),
      failures.length > 0 && markup`<h3>Counterexamples</h3>${failures}`,
      markup`<h3>What was covered</h3>`,
      candidates.map((result) => coverage(result, candidates.length === 1)),
    ],
  };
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

function matrixCell({ name, failures, coverage }: CheckResult, at: number, method: string): Markup {
  const failure = failures.findIndex((each) => each.method === method);
  if (failure >= 0) {
    const label = `${name}: ${failures[failure].summary}`;
    return markup`<td class="failed"><a href="#${failureId(at, failure)}" aria-label="${label}" title="${label}">✗</a></td>`;
  }
  const mark = (kind: string, symbol: string, label: string): Markup =>
    markup`<td class="${kind}" title="${label}"><span role="img" aria-label="${label}">${symbol}</span></td>`;
  if (!Object.hasOwn(coverage.methods, method)) return mark('quiet', '–', 'not offered');
  const calls = coverage.methods[method];
  return calls > 0
    ? mark('good', '✓', `${counted(calls, 'call')} checked`)
    : mark('quiet', '○', 'not checked');
}

function counterexamples(
  { name, argument, failures }: CheckResult,
  at: number,
  seed: number,
): Markup[] {
  return failures.map((failure, i) => {
    const [summary, steps, replay] = failureText(failure, seed, argument).split('\n\n');
    const blocks = [
      code(steps.replace(/^ {2}/gm, ''), 'the steps'),
      replay && code(replay, 'the command'),
    ];
    return markup`<details id="${failureId(at, i)}"${at + i === 0 && markup` open`}><summary><span class="bad">✗</span> <b>${name}</b>: ${summary}</summary>${blocks}</details>\n`;
  });
}

function coverage({ name, status, coverage }: CheckResult, alone: boolean): Content {
  const extent = `${status}; ${counted(coverage.steps, 'step')} in ${counted(coverage.runs, 'run')}, up to ${counted(coverage.largestSize, 'key')}`;
  const summary = markup`<b>${name}</b> <span class="quiet">${extent}</span>`;
  const body = facts(coverageFacts(coverage));
  return alone ? markup`<p>${summary}</p>${body}` : disclosure(summary, body);
}
