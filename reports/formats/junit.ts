import { groupBy } from '../../support/group.ts';
import type { GateFinding } from '../gate/findings.ts';
import { type Markup, markup } from '../text/markup.ts';

/** A suite for each map, and a test for its checks and for each of its cells. */
export function junitReport(findings: readonly GateFinding[], strict: boolean): string {
  const outcomes = {
    failed: 'failure',
    inconclusive: strict ? 'failure' : 'skipped',
    unmeasured: 'skipped',
    accepted: 'pass',
    passed: 'pass',
  } as const;
  const counts = (tests: readonly GateFinding[]): Markup => {
    const count = (outcome: string): number =>
      tests.filter(({ standing }) => outcomes[standing] === outcome).length;
    return markup`tests="${tests.length}" failures="${count('failure')}" errors="0" skipped="${count('skipped')}"`;
  };
  const testCase = ({ map, subject, standing, sentence, evidence }: GateFinding): Markup => {
    const body = {
      failure: markup`<failure message="${sentence}">${sentence}\n${evidence}</failure>`,
      skipped: markup`<skipped message="${sentence}"/>`,
      pass: markup`<system-out>${sentence}</system-out>`,
    }[outcomes[standing]];
    return markup`    <testcase classname="${map}" name="${subject}">${body}</testcase>\n`;
  };
  const suites = groupBy(findings, ({ map }) => map).map(
    (own) =>
      markup`  <testsuite name="${own[0].map}" ${counts(own)}>\n${own.map(testCase)}  </testsuite>\n`,
  );
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="mapcheck gate" ${counts(findings)}>
${suites}</testsuites>
`.source;
}
