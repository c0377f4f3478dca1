import type { GateResults } from '../../benchmarks/gate/results.ts';
import { type Markup, markup } from '../text/markup.ts';
import { type Finding, findingsOf } from './findings.ts';

type Result = 'failure' | 'skipped' | 'pass';

/** JUnit XML: a suite for each map, and a test for its checks and for each of its cells. */
export function gateJunit(results: GateResults): string {
  const findings = findingsOf(results);
  const resultOf = ({ standing }: Finding): Result => {
    if (standing === 'inconclusive') return results.gate.strict ? 'failure' : 'skipped';
    if (standing === 'unmeasured') return 'skipped';
    return standing === 'failed' ? 'failure' : 'pass';
  };
  const counts = (some: Finding[]): Markup => {
    const count = (result: Result): number => some.filter((it) => resultOf(it) === result).length;
    return markup`tests="${some.length}" failures="${count('failure')}" errors="0" skipped="${count('skipped')}"`;
  };
  const suites = [...new Set(findings.map(({ map }) => map))].map((map) => {
    const ofMap = findings.filter((finding) => finding.map === map);
    const tests = ofMap.map((finding) => testCase(finding, resultOf(finding)));
    return markup`  <testsuite name="${map}" ${counts(ofMap)}>\n${tests}  </testsuite>\n`;
  });
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="mapcheck gate" ${counts(findings)}>
${suites}</testsuites>
`.source;
}

function testCase({ map, subject, sentence, evidence }: Finding, result: Result): Markup {
  const body = {
    failure: markup`<failure message="${sentence}">${sentence}\n${evidence}</failure>`,
    skipped: markup`<skipped message="${sentence}"/>`,
    pass: markup`<system-out>${sentence}</system-out>`,
  }[result];
  return markup`    <testcase classname="${map}" name="${subject}">${body}</testcase>\n`;
}
